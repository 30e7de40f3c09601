using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec trace</c>.</summary>
internal static class TraceCommand
{
    /// <summary>Lines up with the text after the status column.</summary>
    private const string Indent = "          ";

    public static Verb Build()
    {
        var accept = Verb.Values(
            "--accept",
            "ID",
            "Record that the finished work still meets this requirement's new text"
        );
        var why = Verb.Value("--why", "TEXT", "With --accept: the reason");
        return new Verb(
            "trace",
            "Follow each requirement to its tasks and tests",
            "spec trace",
            "spec trace --accept FR-003 --why \"Only the wording changed\""
        )
            .With(accept, why)
            .Writes(call => Run(call, call.List(accept), call.Get(why)));
    }

    private static CommandOutcome Run(CommandCall call, List<string> idsToAccept, string? why)
    {
        if (idsToAccept.Count == 0)
        {
            return call.Answer(TraceOperations.Report(call.Store.Read(), call.Store.OpenWorkTree()), Print);
        }

        var written = TraceOperations.Accept(call.Store, idsToAccept, why);
        return call.Answer(written, (printer, report) => PrintAccepted(printer, report, written.Changes.Count > 0));
    }

    private static void PrintAccepted(Printer printer, TraceReport report, bool wasStale)
    {
        Print(printer, report);
        printer.Line(wasStale ? "Accepted, on the record." : "That is not stale, so there was nothing to accept.");
    }

    private static void Print(Printer printer, TraceReport report)
    {
        if (report.Requirements.Count == 0)
        {
            printer.Line("There is no requirement. Write them in the PRD as `- **FR-001**: ...`.");
            return;
        }

        foreach (var requirement in report.Requirements)
        {
            PrintRequirement(printer, requirement);
        }

        var counts = report.Requirements.CountBy(requirement => requirement.Status);
        printer.Line(string.Join(", ", counts.Select(count => $"{count.Value} {count.Key.ToName()}")) + ".");
        if (report.Remark is { } remark)
        {
            printer.Lines(remark, style: TextStyle.Yellow);
        }
    }

    private static void PrintRequirement(Printer printer, RequirementStatus requirement)
    {
        printer.Line(
            new(requirement.Status.ToName().PadRight(Indent.Length), StatusStyles.Of(requirement.Status)),
            new(requirement.Id, TextStyle.Bold),
            $" {Words.Truncate(requirement.Text, 90)}"
        );

        var isStale = requirement.Outdated.Count > 0;
        var label = isStale ? "built to an older text by" : "tasks:";
        var tasks = isStale ? requirement.Outdated : requirement.Tasks;
        foreach (var session in tasks.GroupBy(task => task.Session, task => task.Id))
        {
            printer.Lines($"{label} {session.Key} {string.Join(", ", session)}", Indent, TextStyle.Dim);
        }

        if (requirement.Tests.Count > 0)
        {
            var names = Words.CommaList(requirement.Tests.Select(test => test.Name), 5);
            printer.Lines($"tests: {names}", Indent, TextStyle.Dim);
        }

        if (requirement.ProvedBy.Count > 0)
        {
            printer.Lines($"proved by: {Words.CommaList(requirement.ProvedBy, 5)}", Indent, TextStyle.Dim);
        }
    }
}
