using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Setup;

internal static class SchemaCommand
{
    public static Verb Build() => SetupCommands.Schema();
}
