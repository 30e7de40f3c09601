using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks on one task list.</summary>
internal static class TaskRules
{
    /// <summary>Whatever makes the count of tasks unreliable.</summary>
    public static IEnumerable<Finding> Grammar(TaskList list) =>
        list.Problems.Select(problem => new Finding(
            problem.Code,
            list.File.Path,
            problem.Line,
            problem.Message,
            problem.Fix
        ));

    public static IEnumerable<Finding> Tags(Session session, TaskList list) =>
        list
            .Tasks.Where(task => task.Tag is not null && task.Tag != session.Id.Tag)
            .Select(task => new Finding(
                "task-session-mismatch",
                list.File.Path,
                task.Line,
                $"{task.Id} is tagged [{task.Tag}], but this session is [{session.Id.Tag}].",
                $"Write [{session.Id.Tag}], or move the task to its own session."
            ));

    public static IEnumerable<Finding> TooMany(TaskList list)
    {
        if (list.Tasks.Where(task => !task.IsDropped).ElementAtOrDefault(TaskList.MaxTasks) is { } over)
        {
            yield return new(
                "too-many-tasks",
                list.File.Path,
                over.Line,
                $"The session has {list.Count.Total} tasks; the limit is {TaskList.MaxTasks}.",
                list.Open.Count > 0
                    ? $"Run `spec session split \"Title\" --at {over.Id}`."
                    : "It is finished, so leave it, and plan smaller sessions from here on."
            );
        }
    }

    public static IEnumerable<Finding> Advice(TaskList list)
    {
        if (list.Count.Total is > 0 and < TaskList.MinAdvisedTasks)
        {
            yield return new(
                "too-few-tasks",
                list.File.Path,
                list.File.Label("Total Tasks")?.Line ?? 1,
                $"The session has {Words.Count(list.Count.Total, "task")}; {TaskList.MinAdvisedTasks} to {TaskList.MaxTasks} is the aim.",
                "This is only advice, and a small job needs no more. Otherwise break the tasks down."
            );
        }

        foreach (
            var task in list.Open.Where(task =>
                task.Checks.Count == 0 && task.Files.Count == 0 && MarkdownText.CodeSpans(task.Text).Count == 0
            )
        )
        {
            yield return new(
                "task-vague",
                list.File.Path,
                task.Line,
                $"{task.Id} names no file and has no check, so nothing can confirm it.",
                "End it with (`path/file`), or add a sub-item Check: `command`."
            );
        }
    }

    public static IEnumerable<Finding> Totals(TaskList list)
    {
        var (path, count) = (list.File.Path, list.Count);
        // While a task may be going uncounted, a new total would only hide that.
        Action<FileStore>? mend = list.Problems.Count == 0 ? files => new TaskEditor(files, path).Recount() : null;
        var fix = mend is null ? "Mend the task lines first, then run `spec check --fix`." : Finding.RunFix;
        if (TaskTotals.Header(list).Any() && list.File.Label("Total Tasks") is { } label)
        {
            yield return new(
                "total-tasks-stale",
                path,
                label.Line,
                $"Total Tasks says '{label.Value}', but there are {count.Total}.",
                fix
            )
            {
                AutoFix = mend,
            };
        }

        if (TaskTotals.Table(list) is { Count: > 0 } edits)
        {
            var line = list.File.Source.LineAt(edits.Min(edit => edit.Start));
            yield return new(
                "progress-table-stale",
                path,
                line,
                $"The progress table disagrees with the tasks, of which {count.Done} of {count.Total} are done.",
                fix
            )
            {
                AutoFix = mend,
            };
        }
    }

    public static IEnumerable<Finding> Order(TaskList list)
    {
        var unknown =
            from task in list.Tasks
            from id in task.After
            where list.Find(id) is null
            select new Finding(
                "unknown-prerequisite",
                list.File.Path,
                NoteLine(task, "After"),
                $"{task.Id} comes after {id}, which is not a task here.",
                "Correct or delete that id; `spec task list` shows the ids."
            );
        var waits = list
            .Tasks.DistinctBy(task => task.Id)
            .ToDictionary(
                task => task.Id,
                task => task.After.Select(id => list.Find(id)?.Id).OfType<string>().ToList()
            );
        return unknown.Concat(
            CycleFinder
                .In(waits)
                .Select(ring => new Finding(
                    "dependency-cycle",
                    list.File.Path,
                    list.Find(ring[0])?.Line ?? 1,
                    $"These tasks wait for each other: {string.Join(" -> ", ring)}.",
                    "Delete one of the After lines."
                ))
        );
    }

    public static IEnumerable<Finding> Covers(Session session, TaskList list, RequirementCatalog requirements) =>
        from task in list.Open
        from id in task.Covers
        where requirements.Resolve(session, id) is null
        select new Finding(
            "unknown-requirement",
            list.File.Path,
            NoteLine(task, "Covers"),
            $"{task.Id} covers {id}, which neither the PRD nor this spec defines.",
            "Correct the id; `spec trace` lists the requirements."
        );

    private static int NoteLine(TaskItem task, string kind) =>
        task.Notes.Find(note => note.Kind.Equals(kind, StringComparison.OrdinalIgnoreCase))?.Item.Line ?? task.Line;
}
