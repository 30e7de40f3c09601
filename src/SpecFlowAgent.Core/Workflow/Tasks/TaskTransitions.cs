using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Drops, blocks or reopens a task, with a receipt. Ticking is <see cref="TaskCompletion"/>'s job.</summary>
internal static class TaskTransitions
{
    /// <summary>Makes a ticked, dropped or blocked task open again.</summary>
    public static WriteResult<TaskChange> Undo(ProjectStore store, string id) =>
        store.Write($"spec task undo {id}", project => StageUndo(project, store.Context, id));

    public static WriteResult<TaskChange> Drop(ProjectStore store, string id, string why) =>
        store.Write($"spec task drop {id}", project => StageDrop(project, store.Context, id, why));

    public static WriteResult<TaskChange> Block(ProjectStore store, string id, string why) =>
        store.Write($"spec task block {id}", project => StageBlock(project, store.Context, id, why));

    private static TaskChange StageUndo(ProjectView project, RunContext context, string id)
    {
        var session = WorkLookup.RequireActiveWork(project);
        var task = WorkLookup.RequireTask(WorkLookup.RequireTasks(session), id);
        if (task.Status != TaskState.Open)
        {
            new TaskEditor(project.Files, session.TasksPath).Mark(task.Id, TaskMarks.Open);
            AppendUnlessRepeated(context, session, new Receipt(ReceiptKind.Untick) { Task = task.Id });
        }

        return TaskChange.Of(project, session, [task.Id]);
    }

    private static TaskChange StageDrop(ProjectView project, RunContext context, string id, string why)
    {
        var session = WorkLookup.RequireActiveWork(project);
        var task = RequireUnticked(session, id);
        var reason = UserInput.RequireLine(why, "reason");
        var note = $"{TaskNoteKinds.Dropped}: {project.FormatProse(reason)}";
        new TaskEditor(project.Files, session.TasksPath).Mark(task.Id, TaskMarks.Dropped, note);
        AppendUnlessRepeated(context, session, new Receipt(ReceiptKind.Drop) { Task = task.Id, Why = reason });
        return TaskChange.Of(project, session, [task.Id]);
    }

    private static TaskChange StageBlock(ProjectView project, RunContext context, string id, string why)
    {
        var session = WorkLookup.RequireActiveWork(project);
        var task = RequireUnticked(session, id);
        var reason = UserInput.RequireLine(why, "reason");
        var note = $"{TaskNoteKinds.Blocked}: {project.FormatProse(reason)}";

        // A task that was started keeps its mark; a dropped one comes back into the plan.
        var mark = task.IsOpen ? task.Mark : TaskMarks.Open;
        new TaskEditor(project.Files, session.TasksPath).Mark(task.Id, mark, note);
        AppendUnlessRepeated(context, session, new Receipt(ReceiptKind.Block) { Task = task.Id, Why = reason });
        return TaskChange.Of(project, session, [task.Id]);
    }

    private static TaskItem RequireUnticked(Session session, string id)
    {
        var task = WorkLookup.RequireTask(WorkLookup.RequireTasks(session), id);
        if (task.IsDone)
        {
            throw SpecException.Refused(
                "task-done",
                $"{task.Id} is already done.",
                $"Run `spec task undo {task.Id}` first.",
                session.TasksPath,
                task.Line
            );
        }

        return task;
    }

    private static void AppendUnlessRepeated(RunContext context, Session session, Receipt receipt)
    {
        var log = new EvidenceLog(session);
        var previous = log.Receipts.FindLast(other => other.Task == receipt.Task);
        var isRepeat = previous is not null && previous.Kind == receipt.Kind && previous.Why == receipt.Why;
        if (!isRepeat)
        {
            log.Append(receipt, context);
        }
    }
}
