using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

internal static class QuickCommand
{
    public static Verb Build() => TrackCommands.Quick().ListsByDefault();
}
