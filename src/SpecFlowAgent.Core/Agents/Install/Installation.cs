namespace SpecFlowAgent.Core.Agents.Install;

internal sealed record Installation(List<HostStatus> Agents, List<string> Remarks);
