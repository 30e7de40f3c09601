using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Sessions.Replanning;

/// <summary>Chooses the tasks that a split moves, and refuses a choice that would break the list.</summary>
internal static class SplitSelection
{
    /// <summary>The tasks in list order. There are none only for a session that has no task yet.</summary>
    public static List<TaskItem> TasksToMove(TaskList list, SplitRequest request)
    {
        var splitPoint = FindSplitPoint(list, request);
        var named = request.TaskIds.ConvertAll(id => WorkLookup.RequireTask(list, id));
        RequireOpen(list, named);

        var moved = list.Open.FindAll(task => named.Contains(task) || task.Line >= splitPoint?.Line);
        RequireClearChecks(list, moved);
        RequireNoneStranded(list, moved);
        RequireTasksOnBothSides(list, moved);
        return moved;
    }

    /// <summary>The task from which on all open ones move; null if only named ones do.</summary>
    private static TaskItem? FindSplitPoint(TaskList list, SplitRequest request)
    {
        if (request.FirstTaskId is { } id)
        {
            return WorkLookup.RequireTask(list, id);
        }

        if (request.TaskIds.Count > 0)
        {
            return null;
        }

        var firstHalf = (list.Count.Total + 1) / 2;
        var stayingCount = Math.Min(TaskList.MaxTasks, firstHalf);
        return list.Tasks.Where(task => !task.IsDropped).ElementAtOrDefault(stayingCount);
    }

    private static void RequireOpen(TaskList list, List<TaskItem> named)
    {
        if (named.Find(task => !task.IsOpen) is { } closed)
        {
            throw SpecException.Refused(
                "task-not-open",
                $"{closed.Id} is {closed.Status.ToName()}, and only open tasks can move.",
                "Leave it out of --tasks.",
                list.File.Path,
                closed.Line
            );
        }
    }

    /// <summary>A task is written anew where it goes, which takes knowing what its checks are.</summary>
    private static void RequireClearChecks(TaskList list, List<TaskItem> moved)
    {
        if (moved.Select(task => task.UnclearCheck).FirstOrDefault(check => check is not null) is { } unclear)
        {
            var fix = $"{CheckLine.Hint}, then run the command again.";
            throw SpecException.Refused(
                TaskProblem.FormatCode,
                $"{unclear.Problem}.",
                fix,
                list.File.Path,
                unclear.Line
            );
        }
    }

    private static void RequireNoneStranded(TaskList list, List<TaskItem> moved)
    {
        var staying = list.Tasks.Except(moved);
        var stranded = staying.FirstOrDefault(task => moved.Exists(other => DependsOn(list, task, other)));
        if (stranded is not null)
        {
            throw SpecException.Refused(
                "task-depends",
                $"{stranded.Id} would stay, but comes after, or is nested in, a task that would move.",
                "Move it too with --tasks, or free it from that task first.",
                list.File.Path,
                stranded.Line
            );
        }
    }

    private static bool DependsOn(TaskList list, TaskItem task, TaskItem other)
    {
        var comesAfter = task.After.Exists(id => list.Find(id) == other);
        var isNested = task.Line > other.Line && task.Line <= other.Item.LastLine;
        return comesAfter || isNested;
    }

    private static void RequireTasksOnBothSides(TaskList list, List<TaskItem> moved)
    {
        var total = list.Count.Total;
        if (total == 0)
        {
            return;
        }

        if (moved.Count == total)
        {
            throw SpecException.Refused(
                "nothing-left",
                "That would leave this session without a task.",
                "Split at a later task, or run `spec session abandon`."
            );
        }

        if (moved.Count == 0)
        {
            throw SpecException.Refused(
                "nothing-to-move",
                "No open task lies in the part that would be split off.",
                "Name the tasks with --at or --tasks, or run `spec session add TITLE` for new work."
            );
        }
    }
}
