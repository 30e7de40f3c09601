using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Agents;

internal static class HookCommand
{
    public static Verb Build() => SetupCommands.Hook();
}
