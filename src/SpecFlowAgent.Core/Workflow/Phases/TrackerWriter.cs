using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>Creates and edits a phase's tracker: <c>PRD_phase_NN.md</c>, which has a row for each session.</summary>
internal static class TrackerWriter
{
    private const string EmptyCell = "-";
    private const string EmptyTable =
        "## Progress Tracker\n\n"
        + "| Session | Name | Status | Est. Tasks | Validated |\n"
        + "|---------|------|--------|------------|-----------|";

    /// <summary>Where the tracker is while its phase is not archived.</summary>
    public static string PathOf(ProjectRoot root, int phase)
    {
        var folderName = PhaseFolder.NameFor(phase);
        return root.SpecPath($"PRD/{folderName}/PRD_{folderName}.md");
    }

    /// <summary>Writes the tracker if there is none, and adds the table if it lacks one.</summary>
    public static void EnsureExists(ProjectView project, RunContext context, int phase, PhasePlan plan)
    {
        var path = PathOf(project.Root, phase);
        var text = project.Files.Exists(path) ? null : Render(project, context, phase, plan);
        var entry = new TeamEntry(TeamEntryKind.Extended)
        {
            Phase = phase,
            Name = plan.Name,
            Text = text,
        };
        TeamEntries.Apply(project.Files, entry, () => WriteIfMissing(project.Files, path, text));
    }

    public static void WriteIfMissing(FileStore files, string path, string? text)
    {
        if (text is not null && !files.Exists(path))
        {
            files.Write(path, text);
        }

        MarkdownFile.Edit(files, path, AddTableIfMissing);
    }

    /// <summary>Gives a stub its row if it has none, with the status that its session has.</summary>
    public static void StageRow(ProjectView project, string trackerPath, Stub stub, string? validatedOn = null)
    {
        var progress = project.ProgressOf(stub.Id);
        var estimate = stub.Header.FindHeaderLabel("Estimated Tasks")?.Value;
        MarkdownFile.Edit(project.Files, trackerPath, tracker =>
            AddRow(tracker, stub.Id, stub.Title, progress, estimate)
        );
        MarkdownFile.Edit(project.Files, trackerPath, tracker => UpdateRow(tracker, stub.Id, progress, validatedOn));
    }

    /// <summary>The edit that adds a row for a session; none if it has one.</summary>
    public static IEnumerable<TextEdit> AddRow(
        MarkdownFile tracker,
        SessionId id,
        string title,
        Progress progress,
        string? estimatedTasks = null
    )
    {
        if (StatusTable.FindTracker(tracker) is not { } table || RowOf(table, id) is not null)
        {
            return [];
        }

        var estimate = estimatedTasks is null ? EmptyCell : MarkdownText.EscapeCell(estimatedTasks);
        var newRow = table.Add(
            id.Number,
            id.Slot.Letter,
            ("Session", id.Label),
            ("Name", MarkdownText.EscapeCell(title)),
            ("Status", progress.InMarkdown()),
            ("Est. Tasks", estimate)
        );
        return [newRow];
    }

    /// <summary>The edits that set a session's status and the date of its validation.</summary>
    public static List<TextEdit> UpdateRow(MarkdownFile tracker, SessionId id, Progress progress, string? validatedOn)
    {
        if (StatusTable.FindTracker(tracker) is not { } table || RowOf(table, id) is not { } row)
        {
            return [];
        }

        var edits = StatusEdits.Row(table, row, progress).ToList();
        var keepsItsDate = progress == Progress.Complete && validatedOn is null;
        if (!keepsItsDate)
        {
            edits.AddRange(table.Table.EditCell(row.Cells, "Validated", validatedOn ?? EmptyCell));
        }

        return edits;
    }

    /// <summary>The edit that removes a session's row; none if it has no row.</summary>
    public static IEnumerable<TextEdit> RemoveRow(MarkdownFile tracker, SessionId id)
    {
        if (StatusTable.FindTracker(tracker) is { } table && RowOf(table, id) is { } row)
        {
            yield return tracker.Source.RemoveLines(row.Line, row.Line);
        }
    }

    /// <summary>The edits that bring the phase's status and counts, above the table, up to date.</summary>
    public static List<TextEdit> UpdateHeader(MarkdownFile tracker, Phase phase) =>
        [.. StatusEdits.Header(tracker, phase.Status), .. StatusEdits.TrackerCounts(tracker, phase)];

    private static StatusRow? RowOf(StatusTable table, SessionId id) => table.FindRow(id.Number, id.Slot.Letter);

    private static string Render(ProjectView project, RunContext context, int phase, PhasePlan plan)
    {
        var name = project.FormatTitle(plan.Name);
        var description = plan.Description is null ? name : project.FormatProse(plan.Description);
        var model = new TemplateModel
        {
            ["number"] = $"{phase:00}",
            ["name"] = name,
            ["date"] = context.Today,
            ["description"] = MarkdownText.EscapeParagraph(description),
            ["objectives"] = plan.Objectives.ConvertAll(objective =>
                MarkdownText.EscapeParagraph(project.FormatProse(objective))
            ),
        };
        return TemplateRenderer.Render(project.Files, "defaults/phase.md", model);
    }

    private static IEnumerable<TextEdit> AddTableIfMissing(MarkdownFile tracker)
    {
        if (StatusTable.FindTracker(tracker) is null)
        {
            yield return tracker.Source.Append("\n" + EmptyTable);
        }
    }
}
