using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>
/// The tasks of a <c>tasks.md</c>. Whatever looks like a task and is not read as one becomes a problem.
/// </summary>
internal sealed partial class TaskList
{
    public const int MaxTasks = 25;
    public const int MinAdvisedTasks = 12;

    /// <summary>The level of the headings that sort tasks into categories, as in <c>## Setup (3 tasks)</c>.</summary>
    public const int CategoryLevel = 2;

    public TaskList(MarkdownFile file)
    {
        File = file;
        Tasks = TaskParser.Parse(file);
        Problems = TaskProblemFinder.FindAll(file, Tasks);
    }

    public MarkdownFile File { get; }

    public List<TaskItem> Tasks { get; }

    public List<TaskProblem> Problems { get; }

    public TaskCount Count => TaskCount.Of(Tasks);

    public List<TaskItem> Open => Tasks.FindAll(task => task.IsOpen);

    /// <summary>The first open task that is not blocked and waits for no other.</summary>
    public TaskItem? Next => Tasks.Find(task => task.IsOpen && task.BlockedReason is null && !WaitsForOpenTask(task));

    /// <summary>A heading's text without its count of tasks.</summary>
    public static string CategoryOf(Heading section) => TaskCountSuffix().Replace(section.Text, "");

    /// <summary>Finds a task by id; <c>t6</c> and <c>6</c> mean T006 too, but never T006a.</summary>
    public TaskItem? Find(string id)
    {
        if (Tasks.Find(task => task.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) is { } exact)
        {
            return exact;
        }

        if (!int.TryParse(id.TrimStart('T', 't'), out var number))
        {
            return null;
        }

        return Tasks.Find(task => task.Number == number && char.IsAsciiDigit(task.Id[^1]));
    }

    private bool WaitsForOpenTask(TaskItem task) => task.After.Exists(id => Find(id) is { IsOpen: true });

    // " (3 tasks)" or " (about 1 task)"
    [GeneratedRegex(@"\s*\([^()]*\btasks?\)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex TaskCountSuffix();
}
