namespace SpecFlowAgent.Cli.Mcp;

/// <summary>What a tool may do, which decides its hints to the client and whether a read-only server has it.</summary>
internal enum McpToolEffect
{
    Reads,
    Writes,

    /// <summary>It writes, and executes commands that the repository defines.</summary>
    Runs,
}
