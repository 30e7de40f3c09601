using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

internal static class SessionCommand
{
    public static Verb Build() => PlanCommands.Session();
}
