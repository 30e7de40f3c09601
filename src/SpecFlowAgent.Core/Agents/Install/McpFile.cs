namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>A file in which a host lists its MCP servers.</summary>
/// <param name="Path">Where it is in the project.</param>
/// <param name="Key">The key of that list.</param>
/// <param name="Format">How a server is written in it.</param>
/// <param name="TimeoutKey">For a host that gives a call up after a minute: its setting for that, in seconds.</param>
internal sealed record McpFile(
    string Path,
    string Key,
    McpFormat Format = McpFormat.PlainJson,
    string? TimeoutKey = null
);
