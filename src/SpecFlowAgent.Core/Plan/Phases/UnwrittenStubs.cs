using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>
/// Finds the sessions of a phase that have no stub yet: the tracker has a row for them, or <c>state.json</c> counts
/// them. Each gets a stub in memory, which <c>session start</c> writes.
/// </summary>
internal sealed partial class UnwrittenStubs
{
    private const int MaxSessions = 999;

    private readonly ProjectView project;
    private readonly int phase;
    private readonly PhaseEntry? entry;
    private readonly List<StatusRow> rows;
    private readonly StatusTable? table;
    private readonly SessionOutlines outlines;

    /// <summary>How many stubs have the number of another, and so count without taking one.</summary>
    private readonly int sharingANumber;

    /// <summary>The numbers that need no further stub: they have one, or are complete.</summary>
    private readonly HashSet<(int Phase, int Number, char Letter)> taken;

    private UnwrittenStubs(ProjectView project, int phase, PhaseEntry? entry, PhaseFolder? folder)
    {
        this.project = project;
        this.phase = phase;
        this.entry = entry;

        var tracker = folder is null ? null : MarkdownFile.Read(project.Files, folder.TrackerPath);
        table = StatusTable.FindTracker(tracker);
        rows = table?.Rows ?? [];
        outlines = new SessionOutlines(project, phase, tracker);

        var withStub = folder?.Stubs.Select(stub => stub.FileId) ?? [];
        sharingANumber = withStub.Count() - withStub.DistinctBy(id => id.Slot).Count();
        taken = [.. withStub.Concat(project.Completed.Where(id => id.Phase == phase)).Select(id => id.Slot)];
    }

    public static List<Stub> Of(ProjectView project, int phase)
    {
        var entry = project.State.Phases.Find(each => each.Number == phase);
        var folder = project.OpenPhaseFolders.Find(each => each.Number == phase);
        if (ProgressText.Read(entry?.Status) == Progress.Complete || (entry is null && folder is null))
        {
            return [];
        }

        return new UnwrittenStubs(project, phase, entry, folder).Find();
    }

    /// <summary>Whether a tracker's status takes its session out of the plan.</summary>
    public static bool IsGivenUp(StatusRow row) => GivenUpStatus().IsMatch(row.Status);

    private List<Stub> Find()
    {
        var stubs = new List<Stub>();
        foreach (var row in rows)
        {
            var isNew = taken.Add((phase, row.Number, row.Letter));
            if (isNew && !IsGivenUp(row))
            {
                stubs.Add(Draft(row.Number, row.Letter, row));
            }
        }

        if (project.State.CurrentSession is { } current && current.Phase == phase && taken.Add(current.Slot))
        {
            stubs.Add(Draft(current.Number, current.Slot.Letter, row: null));
        }

        // Until a phase has begun, its count alone is an estimate that planning it will replace.
        var hasBegun = taken.Count > 0 || ProgressText.Read(entry?.Status) == Progress.InProgress;
        var stated = hasBegun ? Math.Min(entry?.SessionCount ?? 0, MaxSessions) - sharingANumber : 0;
        for (var number = 1; taken.Count < stated; number++)
        {
            if (taken.Add((phase, number, '\0')))
            {
                stubs.Add(Draft(number, '\0', row: null));
            }
        }

        return stubs;
    }

    private Stub Draft(int number, char letter, StatusRow? row)
    {
        var outline = outlines.Find(number, letter);
        var started = FindStarted((phase, number, letter));
        string?[] names = [row?.Name, outline?.Title, started?.Name];
        var name = names.FirstOrDefault(each => each is not null && each.Any(char.IsLetterOrDigit));
        var title = name ?? $"{entry?.Name}, part {number}";
        var id = started ?? SessionId.New(phase, number, $"{letter}".Trim('\0'), AsciiText.Slugify(title));

        var model = new TemplateModel
        {
            ["id"] = id.Text,
            ["number"] = id.Label,
            ["title"] = project.FormatTitle(title),
            ["estimated_tasks"] = project.FormatProse(CellOf(row, "Est. Tasks")),
            ["package"] = CellOf(row, "Package", "Packages"),
            ["objective"] = MarkdownText.EscapeParagraph(project.FormatProse(ObjectiveOf(row, outline) ?? title)),
            ["details"] = Respell(outline?.Details ?? ""),
        };
        var text = TemplateRenderer.Render(project.Files, "defaults/stub-from-tracker.md", model);
        var path = project.Root.SpecPath($"PRD/{PhaseFolder.NameFor(phase)}/{Stub.FileName(id)}");
        return Stub.Unwritten(TextFile.New(path, text), id, isNamed: name is not null);
    }

    /// <summary>Work on a session may have begun under a name of its own.</summary>
    private SessionId? FindStarted((int Phase, int Number, char Letter) slot)
    {
        if (project.State.CurrentSession is { } current && current.Slot == slot)
        {
            return current;
        }

        var folders = Session.In(project.Files, project.Root.SpecPath("specs"), isArchived: false);
        return folders.FirstOrDefault(session => session.Id.Slot == slot)?.Id;
    }

    private string? ObjectiveOf(StatusRow? row, SessionOutline? outline)
    {
        var inRow = CellOf(row, "Objective", "Description", "Goal", "Focus");
        return outline?.Objective ?? (inRow.Length > 0 ? inRow : null);
    }

    private string CellOf(StatusRow? row, params string[] columns)
    {
        if (row is null || table is null)
        {
            return "";
        }

        var cells = columns.Select(column => table.Table.FindCell(row.Cells, column)?.Raw);
        return MarkdownText.UnescapeCell(cells.FirstOrDefault(cell => cell is not (null or "" or "-")) ?? "");
    }

    private string Respell(string text) =>
        project.Config.WantsAscii ? string.Join('\n', text.Split('\n').Select(line => AsciiText.Respell(line))) : text;

    [GeneratedRegex(
        @"^\W*(skipped|dropped|cancell?ed|removed|abandoned|obsolete|merged into|moved to|deferred|superseded)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GivenUpStatus();
}
