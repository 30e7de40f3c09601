using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Mcp;

namespace SpecFlowAgent.Cli.Commands.Agents;

internal static class McpCommand
{
    public static Verb Build() => SpecMcpServer.Command();
}
