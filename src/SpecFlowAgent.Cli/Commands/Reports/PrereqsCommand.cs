using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Reports;

internal static class PrereqsCommand
{
    public static Verb Build() => ReportCommands.Prereqs();
}
