using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

internal static class UndoCommand
{
    public static Verb Build() => SetupCommands.Undo();
}
