using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Briefing;

internal static class HandoverCommand
{
    public static Verb Build() => ContextCommands.Handover();
}
