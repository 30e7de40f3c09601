using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

internal static class GatesCommand
{
    public static Verb Build() => EvidenceCommands.Gates().ListsByDefault();
}
