using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec analyze</c>.</summary>
internal static class AnalyzeCommand
{
    public static Verb Build()
    {
        var package = PackageOption.Create();
        var sessions = Verb.Flag("--sessions", "Add every session folder, with its task count and verdict");
        return new Verb(
            "analyze",
            "Print the project's state as facts",
            "spec analyze --json",
            "spec analyze --json --sessions"
        )
            .With(package, sessions)
            .Does(call =>
                call.Answer(ProjectAnalyzer.Analyze(call.Store, call.Get(package), call.Get(sessions)), Print)
            );
    }

    private static void Print(Printer printer, ProjectAnalysis analysis)
    {
        var taskCount = analysis.CurrentTasks is { } tasks ? $" ({tasks.Done}/{tasks.Total} tasks)" : "";
        printer.Line($"Project: {analysis.Project}");
        printer.Line($"Current session: {analysis.CurrentSession ?? "none"}", taskCount);
        printer.Line($"Completed sessions: {analysis.CompletedSessionsCount}");
        printer.Lines(analysis.Phases.Select(phase => DescribePhase(phase, phase.Number == analysis.CurrentPhase)));
        printer.Lines(analysis.CandidateSessions.Select(DescribeStub));
        printer.Lines((analysis.Sessions ?? []).Select(DescribeSession));
        printer.Next(analysis.Next);
    }

    private static string DescribePhase(AnalyzedPhase phase, bool isCurrent)
    {
        var line =
            $"Phase {phase.Number:00}: {phase.Name} ({phase.Status}, {Words.Quantity(phase.SessionCount, "session")})";
        return isCurrent ? $"{line}, current" : line;
    }

    private static string DescribeStub(CandidateSession stub)
    {
        var box = stub.Completed ? "[x]" : "[ ]";
        return $"  {box} {stub.Path}";
    }

    private static string DescribeSession(AnalyzedSession session)
    {
        var tasks = session.Tasks ?? new TaskCount(Total: 0, Done: 0);
        var verdict = session.Validation?.ToName() ?? "none";
        var line = $"{session.Path}: {tasks.Done}/{tasks.Total} tasks, validation {verdict}";
        return session.Completed ? $"{line}, completed" : line;
    }
}
