using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

internal static class PhaseCommand
{
    public static Verb Build() => PlanCommands.Phase();
}
