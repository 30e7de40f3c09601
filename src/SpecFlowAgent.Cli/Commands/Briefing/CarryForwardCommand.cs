using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Briefing;

internal static class CarryForwardCommand
{
    public static Verb Build() => MemoryCommands.CarryForward();
}
