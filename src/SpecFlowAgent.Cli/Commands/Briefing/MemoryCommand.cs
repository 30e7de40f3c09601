using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Briefing;

internal static class MemoryCommand
{
    public static Verb Build() => MemoryCommands.Memory().ListsByDefault();
}
