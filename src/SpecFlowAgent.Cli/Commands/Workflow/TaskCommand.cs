using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

internal static class TaskCommand
{
    public static Verb Build() => TaskCommands.Build().ListsByDefault();
}
