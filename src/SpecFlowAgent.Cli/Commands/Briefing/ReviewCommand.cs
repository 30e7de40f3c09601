using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Briefing;

internal static class ReviewCommand
{
    public static Verb Build() => TrackCommands.Review();
}
