namespace SpecFlowAgent.Core.Agents.Install;

internal sealed record HostStatus(string Id, string Name, bool Installed, string? Skills, List<string> Mcp);
