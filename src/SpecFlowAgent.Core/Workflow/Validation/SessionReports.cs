using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>Writes the two documents that state a session's results, keeping what a person or an agent wrote in them.</summary>
internal static class SessionReports
{
    private const string RecordStart = "<!-- spec:record -->";
    private const string RecordEnd = "<!-- /spec:record -->";

    public static void WriteValidation(
        ProjectView project,
        RunContext context,
        Session session,
        ValidationResult result
    )
    {
        var old = MarkdownFile.Read(project.Files, session.ValidationPath);
        var notes = old?.Headings.Find(heading => heading is { Level: 2, Text: "Notes" }) is { } section
            ? old.Source.Value[old.Source.StartOf(section.Line + 1)..]
            : "";
        project.Files.Write(
            session.ValidationPath,
            TemplateRenderer.Render(
                project.Files,
                "defaults/validation.md",
                new()
                {
                    ["id"] = session.Id.Text,
                    ["date"] = context.Today,
                    ["result"] = result.Result.ToName().ToUpperInvariant(),
                    ["checks"] = result.Checks.ConvertAll(check => new TemplateModel
                    {
                        ["name"] = check.Name,
                        ["status"] = check.Status.ToName().ToUpperInvariant(),
                        ["detail"] = Cell(project, $"{check.Detail} {check.Fix}"),
                    }),
                    ["gates"] = result.Gates.ConvertAll(gate =>
                        GateRow(project, gate.Name, gate.Run, gate.Status, gate.Tests)
                    ),
                    ["failures"] = Items(project, result.Gates.SelectMany(gate => gate.Failures)),
                    ["waivers"] = Waivers(project, result.Waivers),
                    ["replanning"] = Items(project, result.Replanning),
                    ["notes"] = SourceText.WithLf(notes).Trim(),
                }
            )
        );
    }

    public static void WriteSummary(
        ProjectView project,
        RunContext context,
        Session session,
        List<string> changed,
        List<VersionChange> versions,
        List<Waiver> waivers,
        string? overview
    )
    {
        var (list, log) = (Lookup.Tasks(session), new EvidenceLog(session));
        var record =
            $"{RecordStart}\n"
            + TemplateRenderer.Render(
                project.Files,
                "defaults/summary-record.md",
                new()
                {
                    ["date"] = context.Today,
                    ["done"] = list.Count.Done,
                    ["checked"] = list.Tasks.Count(task =>
                        task.IsDone && log.TickOf(task.Id) is { Waived: null, Runs.Count: > 0 }
                    ),
                    ["versions"] = versions.ConvertAll(version =>
                        project.Title($"{version.From} to {version.To} in {MarkdownText.Code(version.File)}")
                    ),
                    ["gates"] = log.LastValidation?.Runs?.ConvertAll(run =>
                        GateRow(
                            project,
                            run.Name,
                            run.Command,
                            run.Passed ? CheckStatus.Pass : CheckStatus.Fail,
                            run.Tests
                        )
                    )
                        ?? [],
                    ["files"] = changed.Take(200).Select(path => project.Title(MarkdownText.Code(path))).ToList(),
                    ["more_files"] = Math.Max(0, changed.Count - 200),
                    ["waivers"] = Waivers(project, waivers),
                    ["replanning"] = Items(project, PlanChanges.Replanning(log, list)),
                }
            )
            + RecordEnd;
        var objective = overview is null
            ? project.FindStub(session.Id)?.Section("Objective") ?? ""
            : MarkdownText.Paragraph(project.Prose(overview));
        var prose = new SourceText(
            project.Files.Read(session.SummaryPath)?.Text
                ?? TemplateRenderer.Render(
                    project.Files,
                    "defaults/summary.md",
                    new() { ["id"] = session.Id.Text, ["overview"] = objective }
                )
        );
        var (start, end) = (
            prose.Value.IndexOf(RecordStart, StringComparison.Ordinal),
            prose.Value.IndexOf(RecordEnd, StringComparison.Ordinal)
        );
        var addition =
            overview is not null
            && project.Files.Exists(session.SummaryPath)
            && !prose.Value.Contains(objective, StringComparison.Ordinal)
                ? objective + "\n\n"
                : "";
        project.Files.Write(
            session.SummaryPath,
            prose.Apply([
                start >= 0 && end > start
                    ? new(start, end + RecordEnd.Length, addition + record)
                    : new(prose.Value.TrimEnd().Length, prose.Value.Length, $"\n\n{addition}{record}\n"),
            ])
        );
    }

    // A report quotes test output, and must not earn a non-ASCII finding of its own for that.
    private static string Cell(ProjectView project, string text) => MarkdownText.Cell(project.Title(text));

    private static List<string> Items(ProjectView project, IEnumerable<string> items) =>
        [.. items.Select(item => MarkdownText.Paragraph(project.Title(item)))];

    private static List<string> Waivers(ProjectView project, List<Waiver> waivers) =>
        waivers.ConvertAll(waiver =>
            $"**{waiver.Name}**: {project.Prose(waiver.Why)} ({project.Title(waiver.Detail)})"
        );

    private static TemplateModel GateRow(
        ProjectView project,
        string name,
        string command,
        CheckStatus status,
        TestCounts? tests
    ) =>
        new()
        {
            ["name"] = Cell(project, name),
            ["command"] = Cell(project, MarkdownText.Code(command)),
            ["status"] = status.ToName().ToUpperInvariant(),
            ["tests"] = tests?.ToString() ?? "-",
        };
}
