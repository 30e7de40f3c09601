namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>What is installed for one host, as <c>spec agents</c> and <c>spec init</c> report it.</summary>
/// <param name="Id">What <c>--agent</c> takes.</param>
/// <param name="Name">What people call it.</param>
/// <param name="Installed">Whether it has the skills.</param>
/// <param name="Skills">The folder that holds them.</param>
/// <param name="Mcp">The files in which <c>spec mcp</c> is registered for it.</param>
internal sealed record HostStatus(string Id, string Name, bool Installed, string? Skills, List<string> Mcp);
