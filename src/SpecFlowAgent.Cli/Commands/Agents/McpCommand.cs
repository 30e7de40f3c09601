using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Mcp;

namespace SpecFlowAgent.Cli.Commands.Agents;

/// <summary><c>spec mcp</c>.</summary>
internal static class McpCommand
{
    public static Verb Build()
    {
        var readOnly = Verb.Flag("--read-only", "Leave out every tool that writes or runs something");
        return new Verb("mcp", "Serve the project over MCP, on stdin and stdout", "spec mcp", "spec mcp --read-only")
            .With(readOnly)
            .Does(call => Run(call, call.Get(readOnly)));
    }

    private static CommandOutcome Run(CommandCall call, bool isReadOnly)
    {
        new SpecMcpServer(call.Context, isReadOnly).ServeAsync().GetAwaiter().GetResult();
        return CommandOutcome.Raw("");
    }
}
