using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>A task's life apart from its tick.</summary>
internal static class TaskOperations
{
    public static TaskListing List(ProjectView project)
    {
        var session = Lookup.ActiveWork(project);
        var list = Lookup.Tasks(session);
        return new(session.Id.Text, session.TasksPath, list.Count, list.Tasks.ConvertAll(TaskInfo.Of));
    }

    public static NextTask Next(ProjectView project)
    {
        var session = Lookup.ActiveWork(project);
        var list = Lookup.WellFormedTasks(session);
        return new(
            session.Id.Text,
            session.TasksPath,
            list.Count,
            list.Next is { } task ? TaskInfo.Of(task) : null,
            NextSteps.For(project)
        );
    }

    public static TaskChange Add(ProjectView project, RunContext context, NewTask task)
    {
        var session = Lookup.ActiveWork(project);
        if (project is { Current: null, Quick.Stage: QuickStage.Plan } && !project.Files.Exists(session.TasksPath))
        {
            project.Files.Write(session.TasksPath, "# Tasks\n");
        }

        var (list, log) = (Lookup.WellFormedTasks(session), new EvidenceLog(session));
        task = task with
        {
            Text = project.Prose(UserInput.RequireLine(task.Text, "task's text")),
            Category = task.Category is null ? null : project.Title(UserInput.RequireLine(task.Category, "category")),
            Checks = task.Checks.ConvertAll(check => UserInput.RequireLine(check, "check")),
            After = task.After.ConvertAll(id => Lookup.Task(list, id).Id),
            Covers = task.Covers.ConvertAll(id =>
                new RequirementCatalog(project).Resolve(session, id)?.Id
                ?? throw SpecException.Usage(
                    $"Neither the PRD nor this session's spec defines {id}.",
                    "Run `spec trace` to see the requirements."
                )
            ),
        };
        if (list.Open.Find(other => other.Text == task.Text && other.Checks.SequenceEqual(task.Checks)) is { } same)
        {
            return TaskChange.Of(project, session, [same.Id], ["This task is already there, so nothing changed."]);
        }

        if (
            list.Count.Total >= TaskList.MaxTasks
            && project.Config.Severities.GetValueOrDefault("too-many-tasks", "error") == "error"
        )
        {
            throw SpecException.Refused(
                "too-many-tasks",
                $"The session already has {list.Count.Total} tasks; the limit is {TaskList.MaxTasks}.",
                "Run `spec session split TITLE --at ID`, or put the work in a new session with `spec session add TITLE`.",
                session.TasksPath
            );
        }

        // An id that has a receipt is never given out again, even if its line is gone.
        var used = log
            .Receipts.SelectMany(receipt => receipt.Tasks ?? [])
            .Select(old => old.Id)
            .Concat(list.Tasks.Select(each => each.Id));
        var id =
            $"T{used.Select(old => int.TryParse(string.Concat(old.Where(char.IsAsciiDigit)), out var number) ? number : 0).DefaultIfEmpty(0).Max() + 1:000}";
        new TaskEditor(project.Files, session.TasksPath).Add(id, session.Id, task);
        if (log.Plan is not null)
        {
            log.Append(
                new(ReceiptKind.Add) { Task = id, Tasks = [PlannedTask.Of(Lookup.Task(Lookup.Tasks(session), id))] },
                context
            );
        }

        return TaskChange.Of(project, session, [id]);
    }

    /// <summary>Makes a ticked, dropped or blocked task open again.</summary>
    public static TaskChange Undo(ProjectView project, RunContext context, string id) =>
        Change(project, context, id, ReceiptKind.Untick, null, task =>
            task.Status == TaskState.Open ? null : (" ", null)
        );

    public static TaskChange Drop(ProjectView project, RunContext context, string id, string why) =>
        Change(project, context, id, ReceiptKind.Drop, why, task =>
            ("-", $"Dropped: {project.Prose(UserInput.RequireLine(why, "reason"))}")
        );

    public static TaskChange Block(ProjectView project, RunContext context, string id, string why) =>
        Change(project, context, id, ReceiptKind.Block, why, task =>
            (task.IsOpen ? task.Mark : " ", $"Blocked: {project.Prose(UserInput.RequireLine(why, "reason"))}")
        );

    private static TaskChange Change(
        ProjectView project,
        RunContext context,
        string id,
        ReceiptKind kind,
        string? why,
        Func<TaskItem, (string Mark, string? Note)?> target
    )
    {
        var session = Lookup.ActiveWork(project);
        var task = Lookup.Task(Lookup.Tasks(session), id);
        if (task.IsDone && kind != ReceiptKind.Untick)
        {
            throw SpecException.Refused(
                "task-done",
                $"{task.Id} is already done.",
                $"Run `spec task undo {task.Id}` first.",
                session.TasksPath,
                task.Line
            );
        }

        if (target(task) is var (mark, note))
        {
            new TaskEditor(project.Files, session.TasksPath).Mark(task.Id, mark, note);
            var (log, reason) = (new EvidenceLog(session), why is null ? null : Words.OneLine(why));
            if (
                log.Receipts.FindLast(receipt => receipt.Task == task.Id) is not { } last
                || (last.Kind, last.Why) != (kind, reason)
            )
            {
                log.Append(new(kind) { Task = task.Id, Why = reason }, context);
            }
        }

        return TaskChange.Of(project, session, [task.Id]);
    }
}
