using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>Reads the list items of a <c>tasks.md</c> as tasks and their notes.</summary>
internal static partial class TaskParser
{
    public static List<TaskItem> Parse(MarkdownFile file)
    {
        var tasks = new List<TaskItem>();
        var tasksByLine = new Dictionary<int, TaskItem>();
        foreach (var item in file.ListItems)
        {
            if (ParseTask(file, item) is { } task)
            {
                tasks.Add(task);
                tasksByLine[item.Line] = task;
            }
            else if (ParseNote(item) is { } note)
            {
                var owner = FindOwner(item, tasksByLine, tasks.LastOrDefault());
                owner?.Notes.Add(note);
            }
        }

        ReadChecks(file, tasks);
        return tasks;
    }

    /// <summary>How much of a task's first line is its box, its id and its markers.</summary>
    public static int LengthBeforeText(string line) =>
        TaskLine().Match(line) is { Success: true } match ? match.Groups["text"].Index : line.Length;

    private static void ReadChecks(MarkdownFile file, List<TaskItem> tasks)
    {
        foreach (var task in tasks)
        {
            foreach (var note in task.Notes.Where(note => note.IsKind(TaskNoteKinds.Check)))
            {
                task.CheckLines.Add(CheckLine.Read(note, file.Normalized));
            }
        }

        var readLines = tasks.SelectMany(task => task.CheckLines).Select(check => check.Line).ToHashSet();
        foreach (var line in file.VisibleLines().Where(line => IsCheckLike(file, line) && !readLines.Contains(line)))
        {
            var text = file.Normalized.LineText(line).Trim();
            var stray = new CheckLine(line, [text], "It is not a plain sub-item of its task, so it would not be run");
            TaskAbove(file, tasks, line)?.CheckLines.Add(stray);
        }
    }

    private static bool IsCheckLike(MarkdownFile file, int line)
    {
        var text = file.Normalized.LineSpan(line);
        return text.Contains(TaskNoteKinds.Check, StringComparison.OrdinalIgnoreCase) && CheckLike().IsMatch(text);
    }

    /// <summary>The last task up to a line, unless a heading comes between them.</summary>
    private static TaskItem? TaskAbove(MarkdownFile file, List<TaskItem> tasks, int line)
    {
        var task = tasks.FindLast(task => task.Line <= line);
        var isCutOff = file.Headings.Exists(heading => heading.Line > task?.Line && heading.Line <= line);
        return isCutOff ? null : task;
    }

    private static TaskItem? ParseTask(MarkdownFile file, ListItem item)
    {
        var match = TaskLine().Match(item.Text);
        if (!match.Success)
        {
            return null;
        }

        var tag = match.Groups["tag"];
        return new TaskItem(
            Id: match.Groups["id"].Value,
            Mark: match.Groups["mark"].Value,
            Tag: tag.Success ? tag.Value.ToUpperInvariant() : null,
            Parallel: match.Groups["parallel"].Success,
            Text: match.Groups["text"].Value,
            Item: item,
            Section: FindCategoryHeading(file, item.Line)
        );
    }

    private static Heading? FindCategoryHeading(MarkdownFile file, int line)
    {
        var nearest = file.Headings.FindLast(heading => heading.Line < line && heading.Level <= TaskList.CategoryLevel);
        return nearest?.Level == TaskList.CategoryLevel ? nearest : null;
    }

    private static TaskNote? ParseNote(ListItem item)
    {
        var match = NoteLine().Match(item.Text);
        if (!match.Success)
        {
            return null;
        }

        return new TaskNote(match.Groups["kind"].Value, match.Groups["value"].Value.Trim(), item);
    }

    private static TaskItem? FindOwner(ListItem note, Dictionary<int, TaskItem> tasksByLine, TaskItem? previousTask)
    {
        if (note.Parent is { } parent && tasksByLine.TryGetValue(parent.Line, out var parentTask))
        {
            return parentTask;
        }

        if (previousTask is null)
        {
            return null;
        }

        // A sub-item indented too little for a numbered list is a sibling to Markdown. It still belongs to the task
        // right above it, since losing a check silently would be worse.
        var endOfPrevious = previousTask.Notes.LastOrDefault()?.Item.LastLine ?? previousTask.Item.TextLastLine;
        return note.Line == endOfPrevious + 1 ? previousTask : null;
    }

    // "[x] **T001** [S0103] [P] What to do"
    [GeneratedRegex(
        @"^\[(?<mark>[^\]]{0,24})\]\s*"
            + @"(\*\*|`)?(?<id>T[0-9]{1,6}[a-z]?)\b(\*\*|`)?[:.]?"
            + @"(\s*(\[(?<tag>[Ss][0-9]+)[a-z]?\]|(?<parallel>\[[Pp]\])))*" // the tag and [P], in any order
            + @"\s*(?<text>.*)$"
    )]
    private static partial Regex TaskLine();

    // "Check: `make test`" or "**After**: T002". The kinds are those of TaskNoteKinds.
    [GeneratedRegex(
        @"^(\*\*|__)?(?<kind>Check|Confirm|Covers|After|Blocked|Dropped|Reason)(\*\*|__)?\s*:(\*\*|__)?(?<value>.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoteLine();

    // Not "Health check: `/ping`", nor a check that an import has switched off or folded into the task's text.
    [GeneratedRegex(
        @"(^[\W\d]*(?i:checks?( \d+| commands?| \([^)]*\))?)" // "Checks:" or "Check 2:" at the start of a line
            + @"|([.,)(]|\s-|^(?!.*\[.\]).*;)(?<!\(not adopted\))\s*[*_]*Check)" // "Check:" after other text
            + @"[*_]*\s*[:-][*_\s]*`"
    )]
    private static partial Regex CheckLike();
}
