namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>What the <c>spec agents</c> commands return: every host, installed or not.</summary>
internal sealed record Installation(List<HostStatus> Agents, List<string> Remarks);
