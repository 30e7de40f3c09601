namespace SpecFlowAgent.Cli.Mcp;

/// <summary>What an MCP tool's argument becomes on the command line.</summary>
internal enum McpParameterKind
{
    /// <summary><c>--name=value</c>, from a string.</summary>
    Option,

    /// <summary><c>--name=value</c>, from a whole number.</summary>
    Number,

    /// <summary><c>--name</c>, from a boolean.</summary>
    Flag,

    /// <summary>The word that follows the verb.</summary>
    Subcommand,

    /// <summary>One of the command's own arguments.</summary>
    Positional,
}
