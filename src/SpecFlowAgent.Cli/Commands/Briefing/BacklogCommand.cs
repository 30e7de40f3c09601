using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Briefing;

internal static class BacklogCommand
{
    public static Verb Build() => TrackCommands.Backlog().ListsByDefault();
}
