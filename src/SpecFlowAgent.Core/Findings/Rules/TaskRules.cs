using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks on one task list.</summary>
internal static class TaskRules
{
    /// <summary>Whatever makes the count of tasks unreliable, or would leave a check unrun.</summary>
    public static IEnumerable<Finding> CheckGrammar(TaskList list)
    {
        foreach (var problem in list.Problems)
        {
            yield return new Finding(problem.Code, list.File.Path, problem.Line, problem.Message, problem.Fix);
        }

        foreach (var task in list.Open)
        {
            if (task.UnclearCheck is { } check)
            {
                var message = $"The check of {task.Id} is unclear. {check.Problem}.";
                yield return new Finding(
                    FindingCodes.TaskFormat,
                    list.File.Path,
                    check.Line,
                    message,
                    $"{CheckLine.Hint}."
                );
            }
        }
    }

    /// <summary>A task that has a session tag must have that of its own session.</summary>
    public static IEnumerable<Finding> CheckTags(Session session, TaskList list)
    {
        var sessionTag = session.Id.Tag;
        foreach (var task in list.Tasks.Where(task => task.Tag is not null && task.Tag != sessionTag))
        {
            yield return new Finding(
                FindingCodes.TaskSessionMismatch,
                list.File.Path,
                task.Line,
                $"{task.Id} is tagged [{task.Tag}], but this session is [{sessionTag}].",
                $"Write [{sessionTag}], or move the task to its own session."
            );
        }
    }

    public static IEnumerable<Finding> CheckTooMany(TaskList list)
    {
        var counted = list.Tasks.FindAll(task => !task.IsDropped);
        if (counted.Count <= TaskList.MaxTasks)
        {
            yield break;
        }

        var firstOverLimit = counted[TaskList.MaxTasks];
        var splitHint = $"Run `spec session split \"Title\" --at {firstOverLimit.Id}`.";
        var finishedHint = "It is finished, so leave it, and plan smaller sessions from here on.";
        yield return new Finding(
            FindingCodes.TooManyTasks,
            list.File.Path,
            firstOverLimit.Line,
            $"The session has {counted.Count} tasks; the limit is {TaskList.MaxTasks}.",
            list.Open.Count > 0 ? splitHint : finishedHint
        );
    }

    /// <summary>What would make a better plan, but holds nothing up.</summary>
    public static IEnumerable<Finding> CheckPlanQuality(TaskList list, Stub? stub) =>
        StubSizeRules.IsSmall(stub) ? CheckVagueTasks(list) : [.. CheckTooFew(list), .. CheckVagueTasks(list)];

    /// <summary>The Total Tasks line and the progress table must agree with the tasks.</summary>
    public static IEnumerable<Finding> CheckTotals(TaskList list)
    {
        var count = list.Count;
        if (TaskTotals.Header(list).Any() && list.File.FindHeaderLabel(TaskTotals.TotalLabel) is { } label)
        {
            var message = $"Total Tasks says '{label.Value}', but there are {count.Total}.";
            yield return StaleFigure(FindingCodes.TotalTasksStale, list, label.Line, message);
        }

        var tableEdits = TaskTotals.Table(list);
        if (tableEdits.Count > 0)
        {
            var line = list.File.Source.LineNumberAt(tableEdits.Min(edit => edit.Start));
            var message =
                $"The progress table disagrees with the tasks, of which {count.Done} of {count.Total} are done.";
            yield return StaleFigure(FindingCodes.ProgressTableStale, list, line, message);
        }
    }

    /// <summary>The After lines must name tasks that exist, and that do not wait for each other.</summary>
    public static IEnumerable<Finding> CheckOrder(TaskList list) => [.. CheckAfterIds(list), .. CheckCycles(list)];

    /// <summary>The Covers lines of open tasks must name requirements that exist.</summary>
    public static IEnumerable<Finding> CheckCovers(Session session, TaskList list, RequirementCatalog requirements)
    {
        foreach (var task in list.Open)
        {
            foreach (var id in task.Covers.Where(id => requirements.Resolve(session, id) is null))
            {
                yield return new Finding(
                    FindingCodes.UnknownRequirement,
                    list.File.Path,
                    LineOfNote(task, TaskNoteKinds.Covers),
                    $"{task.Id} covers {id}, which neither the PRD nor this spec defines.",
                    "Correct the id; `spec trace` lists the requirements."
                );
            }
        }
    }

    private static IEnumerable<Finding> CheckTooFew(TaskList list)
    {
        var total = list.Count.Total;
        if (total is > 0 and < TaskList.MinAdvisedTasks)
        {
            var tasks = Words.Quantity(total, "task");
            yield return new Finding(
                FindingCodes.TooFewTasks,
                list.File.Path,
                list.File.FindHeaderLabel(TaskTotals.TotalLabel)?.Line ?? 1,
                $"The session has {tasks}; {TaskList.MinAdvisedTasks} to {TaskList.MaxTasks} is the aim.",
                "This is only advice, and a small job needs no more. Otherwise break the tasks down."
            );
        }
    }

    private static IEnumerable<Finding> CheckVagueTasks(TaskList list)
    {
        foreach (var task in list.Open.Where(IsVague))
        {
            yield return new Finding(
                FindingCodes.TaskVague,
                list.File.Path,
                task.Line,
                $"{task.Id} names no file and has no check, so nothing can confirm it.",
                "End it with (`path/file`), or add a sub-item Check: `command`."
            );
        }
    }

    private static bool IsVague(TaskItem task) => task.Checks.Count == 0 && task.Files.Count == 0;

    private static Finding StaleFigure(string code, TaskList list, int line, string message)
    {
        var path = list.File.Path;
        var finding = new Finding(code, path, line, message, "Mend the task lines first, then run `spec check --fix`.");

        // While the count may be missing a task, a new total would only hide that.
        if (list.Problems.Count > 0)
        {
            return finding;
        }

        return finding.WithAutoFix(files => new TaskEditor(files, path).Recount());
    }

    private static IEnumerable<Finding> CheckAfterIds(TaskList list)
    {
        foreach (var task in list.Tasks)
        {
            foreach (var id in task.After.Where(id => list.Find(id) is null))
            {
                yield return new Finding(
                    FindingCodes.UnknownPrerequisite,
                    list.File.Path,
                    LineOfNote(task, TaskNoteKinds.After),
                    $"{task.Id} comes after {id}, which is not a task here.",
                    "Correct or delete that id; `spec task list` shows the ids."
                );
            }
        }
    }

    private static IEnumerable<Finding> CheckCycles(TaskList list)
    {
        var tasks = list.Tasks.DistinctBy(task => task.Id);
        var waitsFor = tasks.ToDictionary(task => task.Id, task => ResolveAfterIds(list, task));
        foreach (var cycle in CycleFinder.FindAll(waitsFor))
        {
            yield return new Finding(
                FindingCodes.DependencyCycle,
                list.File.Path,
                list.Find(cycle[0])?.Line ?? 1,
                $"These tasks wait for each other: {string.Join(" -> ", cycle)}.",
                "Delete one of the After lines."
            );
        }
    }

    /// <summary>The ids as the tasks themselves spell them: an After line may say T6 for T006.</summary>
    private static List<string> ResolveAfterIds(TaskList list, TaskItem task) =>
        [.. task.After.Select(id => list.Find(id)?.Id).OfType<string>()];

    private static int LineOfNote(TaskItem task, string kind) =>
        task.Notes.Find(note => note.IsKind(kind))?.Item.Line ?? task.Line;
}
