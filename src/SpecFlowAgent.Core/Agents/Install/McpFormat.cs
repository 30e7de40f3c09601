namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>How a host wants an MCP server written down.</summary>
internal enum McpFormat
{
    /// <summary><c>{"command": "spec", "args": ["mcp"]}</c></summary>
    PlainJson,

    /// <summary><c>{"type": "stdio", "command": "spec", "args": ["mcp"]}</c></summary>
    StdioJson,

    /// <summary><c>{"type": "local", "command": ["spec", "mcp"]}</c></summary>
    LocalJson,

    /// <summary>A table with <c>command</c> and <c>args</c>.</summary>
    Toml,
}
