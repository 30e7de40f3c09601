using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Briefing;

internal static class BriefCommand
{
    public static Verb Build() => ContextCommands.Brief();
}
