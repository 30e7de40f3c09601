namespace SpecFlowAgent.Cli.Mcp;

internal enum McpToolEffect
{
    Reads,
    Writes,

    /// <summary>It writes, and executes commands that the repository defines.</summary>
    Runs,
}
