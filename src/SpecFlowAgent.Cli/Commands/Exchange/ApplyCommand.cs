using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Exchange;

internal static class ApplyCommand
{
    public static Verb Build() => ContextCommands.Apply();
}
