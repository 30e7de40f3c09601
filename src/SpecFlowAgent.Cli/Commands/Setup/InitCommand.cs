using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Setup;

internal static class InitCommand
{
    public static Verb Build() => SetupCommands.Init();
}
