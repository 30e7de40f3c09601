using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Agents;

internal static class AgentsCommand
{
    public static Verb Build() => SetupCommands.Agents().ListsByDefault();
}
