using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Exchange;

internal static class PackCommand
{
    public static Verb Build() => ContextCommands.Pack();
}
