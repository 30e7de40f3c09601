using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Briefing;

internal static class BundlesCommand
{
    public static Verb Build() => TrackCommands.Bundles();
}
