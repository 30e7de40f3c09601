using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>The tasks of a <c>tasks.md</c>. Whatever looks like a task and is not read as one becomes a problem.</summary>
internal sealed partial class TaskList
{
    public const int MaxTasks = 25;
    public const int MinAdvisedTasks = 12;

    private const string Grammar = "Write it as `- [ ] T001 [S0001] What to do (`path/file`)`, then run `spec check`.";

    public TaskList(MarkdownFile file)
    {
        File = file;
        var byLine = new Dictionary<int, TaskItem>();
        foreach (var item in file.Items)
        {
            if (TaskLine().Match(item.Text) is { Success: true } task)
            {
                var tag = task.Groups["tag"].Success ? task.Groups["tag"].Value.ToUpperInvariant() : null;
                Tasks.Add(
                    byLine[item.Line] = new(
                        task.Groups["id"].Value,
                        task.Groups["mark"].Value,
                        tag,
                        task.Groups["parallel"].Success,
                        task.Groups["text"].Value,
                        item,
                        SectionAt(item.Line)
                    )
                );
            }
            else if (NoteLine().Match(item.Text) is { Success: true } note && OwnerOf(item, byLine) is { } owner)
            {
                owner.Notes.Add(new(note.Groups["kind"].Value, note.Groups["value"].Value.Trim(), item));
            }
        }

        Problems = [.. FindProblems(byLine).OrderBy(problem => problem.Line)];
    }

    public MarkdownFile File { get; }

    public List<TaskItem> Tasks { get; } = [];

    public List<TaskProblem> Problems { get; }

    public TaskCount Count => TaskCount.Of(Tasks);

    public List<TaskItem> Open => Tasks.FindAll(task => task.IsOpen);

    /// <summary>The first open task that is not blocked and waits for no other.</summary>
    public TaskItem? Next =>
        Tasks.Find(task => task.IsOpen && task.Blocked is null && !task.After.Exists(id => Find(id)?.IsOpen == true));

    public static string CategoryOf(Heading section) => TaskCountSuffix().Replace(section.Text, "");

    /// <summary>Finds a task by id; <c>t6</c> and <c>6</c> mean T006 too.</summary>
    public TaskItem? Find(string id) =>
        Tasks.Find(task => task.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? (
            int.TryParse(id.TrimStart('T', 't'), out var number)
                ? Tasks.Find(task => task.Number == number && char.IsAsciiDigit(task.Id[^1]))
                : null
        );

    private Heading? SectionAt(int line) =>
        File.Headings.FindLast(heading => heading.Line < line && heading.Level <= 2) is { Level: 2 } section
            ? section
            : null;

    // A sub-item indented too little for a numbered list is a sibling to Markdown. Losing its check silently would be worse.
    private TaskItem? OwnerOf(ListItem item, Dictionary<int, TaskItem> byLine) =>
        item.Parent is { } parent && byLine.TryGetValue(parent.Line, out var task) ? task
        : Tasks.LastOrDefault() is { } last
        && item.Line == (last.Notes.LastOrDefault()?.Item.LastLine ?? last.Item.TextLastLine) + 1
            ? last
        : null;

    private IEnumerable<TaskProblem> FindProblems(Dictionary<int, TaskItem> byLine)
    {
        if (
            ConflictMarkers.Find(File.View.Value) is >= 0 and var marker
            && File.KindOf(File.View.LineAt(marker)) != LineKind.Code
        )
        {
            yield return new(
                "merge-conflict",
                File.View.LineAt(marker),
                "Git left conflict markers here.",
                "Keep the right lines, delete the markers, then run `spec check --fix`."
            );
        }

        foreach (var line in File.UnclosedBlocks)
        {
            yield return new(
                "task-format",
                line,
                "This code fence or comment is never closed, so any task after it goes uncounted.",
                "Close it, then run `spec check`."
            );
        }

        foreach (
            var line in File.VisibleLines()
                .Where(line => !byLine.ContainsKey(line) && BoxLine().IsMatch(File.View.Span(line)))
        )
        {
            if (BoxWithId().IsMatch(File.View.Span(line)))
            {
                yield return new(
                    "task-format",
                    line,
                    "This looks like a task but is not a list item that Markdown can see; check its indentation, bullet and the blank line above.",
                    Grammar
                );
            }
            else if (
                !File.Headings.Exists(heading =>
                    heading.Level > 1 && heading.Covers(line) && heading.Mentions("Checklist")
                )
            )
            {
                yield return new("task-format", line, "This box has no task id, so it would go uncounted.", Grammar);
            }
        }

        var seen = new Dictionary<(int, char), TaskItem>();
        foreach (var task in Tasks)
        {
            if (!seen.TryAdd((task.Number, task.Id[^1]), task))
            {
                yield return new(
                    "task-id-duplicate",
                    task.Line,
                    $"{task.Id} is already used on line {seen[(task.Number, task.Id[^1])].Line}.",
                    "Give one of them an unused id, then run `spec check`."
                );
            }

            if (task.Text.Length == 0)
            {
                yield return new("task-format", task.Line, $"{task.Id} does not say what to do.", Grammar);
            }

            if (
                task.IsDropped
                && !task.Values("Dropped").Concat(task.Values("Reason")).Any(why => why.Length > 0)
                && !InlineReason().IsMatch(task.Text)
            )
            {
                yield return new(
                    "task-format",
                    task.Line,
                    $"{task.Id} is dropped without a reason.",
                    $"Run `spec task drop {task.Id} --why \"...\"`."
                );
            }
        }
    }

    [GeneratedRegex(
        @"^\[(?<mark>[^\]]{0,24})\]\s*(\*\*|`)?(?<id>T[0-9]{1,6}[a-z]?)\b(\*\*|`)?[:.]?(\s*(\[(?<tag>[Ss][0-9]+)[a-z]?\]|(?<parallel>\[[Pp]\])))*\s*(?<text>.*)$"
    )]
    private static partial Regex TaskLine();

    [GeneratedRegex(
        @"^(\*\*|__)?(?<kind>Check|Covers|After|Blocked|Dropped|Reason)(\*\*|__)?\s*:(\*\*|__)?(?<value>.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoteLine();

    [GeneratedRegex(
        @"^[\s>]*(([-*+\u2022\u2013\u2014]|[0-9]+[.)])\s*)+\[[^\]]?\s?\](?![(\[])|^[\s>|#]*\[[^\]]?\]\s*T[0-9]+\b"
    )]
    private static partial Regex BoxLine();

    [GeneratedRegex(@"^[^\]]*\]\W*T[0-9]+\b")]
    private static partial Regex BoxWithId();

    [GeneratedRegex(
        @"\b(dropped|skipped|deferred|because|reason|not needed|no longer|out of scope)\b|\s(--?|\u2014)\s",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex InlineReason();

    [GeneratedRegex(@"\s*\([^()]*\btasks?\)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex TaskCountSuffix();
}
