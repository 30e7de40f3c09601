using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Reports;

internal static class TraceCommand
{
    public static Verb Build() => EvidenceCommands.Trace();
}
