using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Reports;

internal static class ProjectsCommand
{
    public static Verb Build() => ReportCommands.Projects();
}
