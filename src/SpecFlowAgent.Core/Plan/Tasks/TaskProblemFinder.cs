using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>Finds the lines of a <c>tasks.md</c> that break the task grammar, and so could falsify a count.</summary>
internal static partial class TaskProblemFinder
{
    private const string GrammarHint =
        "Write it as `- [ ] T001 [S0001] What to do (`path/file`)`, then run `spec check`.";

    /// <summary>The problems, in the order of their lines.</summary>
    public static List<TaskProblem> FindAll(MarkdownFile file, List<TaskItem> tasks)
    {
        List<TaskProblem> problems =
        [
            .. FindConflictMarker(file),
            .. file.UnclosedBlocks.Select(UnclosedBlock),
            .. FindUnreadBoxes(file, tasks),
            .. FindDuplicateIds(tasks),
            .. tasks.SelectMany(FindMissingText),
        ];
        return [.. problems.OrderBy(problem => problem.Line)];
    }

    private static IEnumerable<TaskProblem> FindConflictMarker(MarkdownFile file)
    {
        var offset = ConflictMarkers.IndexOfFirst(file.Normalized.Value);
        if (offset < 0)
        {
            yield break;
        }

        var line = file.Normalized.LineNumberAt(offset);
        if (file.KindOf(line) != LineKind.Code)
        {
            yield return new TaskProblem(
                "merge-conflict",
                line,
                "Git left conflict markers here.",
                "Keep the right lines, delete the markers, then run `spec check --fix`."
            );
        }
    }

    private static TaskProblem UnclosedBlock(int line) =>
        new(
            TaskProblem.FormatCode,
            line,
            "This code fence or comment is never closed, so any task after it goes uncounted.",
            "Close it, then run `spec check`."
        );

    /// <summary>The checkboxes that were not read as tasks.</summary>
    private static IEnumerable<TaskProblem> FindUnreadBoxes(MarkdownFile file, List<TaskItem> tasks)
    {
        var taskLines = tasks.Select(task => task.Line).ToHashSet();
        foreach (var line in file.VisibleLines())
        {
            if (taskLines.Contains(line) || !LineWithBox().IsMatch(file.Normalized.LineSpan(line)))
            {
                continue;
            }

            if (BoxWithId().IsMatch(file.Normalized.LineSpan(line)))
            {
                yield return GrammarProblem(
                    line,
                    "This looks like a task but is not a list item that Markdown can see; "
                        + "check its indentation, bullet and the blank line above."
                );
            }
            else if (!IsInChecklist(file, line))
            {
                yield return GrammarProblem(line, "This box has no task id, so it would go uncounted.");
            }
        }
    }

    private static bool IsInChecklist(MarkdownFile file, int line) =>
        file.Headings.Exists(heading => heading.Level > 1 && heading.Covers(line) && heading.Mentions("Checklist"));

    private static IEnumerable<TaskProblem> FindDuplicateIds(List<TaskItem> tasks)
    {
        // T6 and T006 are one id, and T006a is another.
        var firstUses = new Dictionary<(int Number, char LastCharacter), TaskItem>();
        foreach (var task in tasks)
        {
            var id = (task.Number, task.Id[^1]);
            if (!firstUses.TryAdd(id, task))
            {
                yield return new TaskProblem(
                    TaskProblem.DuplicateIdCode,
                    task.Line,
                    $"{task.Id} is already used on line {firstUses[id].Line}.",
                    "Give one of them an unused id, then run `spec check`."
                );
            }
        }
    }

    /// <summary>A task must say what to do, and a dropped one must say why.</summary>
    private static IEnumerable<TaskProblem> FindMissingText(TaskItem task)
    {
        if (task.Text.Length == 0)
        {
            yield return GrammarProblem(task.Line, $"{task.Id} does not say what to do.");
        }

        if (task.IsDropped && !GivesReason(task))
        {
            yield return new TaskProblem(
                TaskProblem.FormatCode,
                task.Line,
                $"{task.Id} is dropped without a reason.",
                $"Run `spec task drop {task.Id} --why \"...\"`."
            );
        }
    }

    private static bool GivesReason(TaskItem task)
    {
        var reasons = task.NoteValues(TaskNoteKinds.Dropped).Concat(task.NoteValues(TaskNoteKinds.Reason));
        return reasons.Any(reason => reason.Length > 0) || InlineReason().IsMatch(task.Text);
    }

    private static TaskProblem GrammarProblem(int line, string message) =>
        new(TaskProblem.FormatCode, line, message, GrammarHint);

    [GeneratedRegex(
        @"^[\s>]*(([-*+\u2022\u2013\u2014]|[0-9]+[.)])\s*)+" // any kind of bullet
            + @"\[[^\]]?\s?\](?![(\[])" // and a box, which is not a link such as "[1](url)"
            + @"|^[\s>|#]*\[[^\]]?\]\s*T[0-9]+\b" // or "[ ] T001" with no bullet
    )]
    private static partial Regex LineWithBox();

    // The line's first box is followed by a task id.
    [GeneratedRegex(@"^[^\]]*\]\W*T[0-9]+\b")]
    private static partial Regex BoxWithId();

    // A word that gives a reason, or any remark after a dash
    [GeneratedRegex(
        @"\b(dropped|skipped|deferred|because|reason|not needed|no longer|out of scope)\b|\s(--?|\u2014)\s",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex InlineReason();
}
