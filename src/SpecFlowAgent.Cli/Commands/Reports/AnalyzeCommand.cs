using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Reports;

internal static class AnalyzeCommand
{
    public static Verb Build() => ReportCommands.Analyze();
}
