using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

internal static class ValidateCommand
{
    public static Verb Build() => EvidenceCommands.Validate();
}
