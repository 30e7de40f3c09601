using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

internal sealed record TaskView(
    string Id,
    string Status,
    string Text,
    string Category,
    bool Parallel,
    List<string> Files,
    List<string> Checks,
    List<string> Covers,
    List<string> After,
    string? Why,
    int Line
)
{
    public static TaskView Of(TaskItem task) =>
        new(
            task.Id,
            task.Status,
            task.Text,
            task.Category,
            task.Parallel,
            task.Files,
            task.Checks,
            task.Covers,
            task.After,
            task.IsDropped ? task.Values("Dropped").LastOrDefault() : task.Blocked,
            task.Line
        );
}

internal sealed record TaskListing(string Session, string File, TaskCount Count, List<TaskView> Tasks);

/// <summary>The task to work on; null when none is open or all that are open are blocked.</summary>
internal sealed record NextTask(string Session, string File, TaskCount Count, TaskView? Task, NextStep Next);

internal sealed record TaskChange(
    string Session,
    List<TaskView> Tasks,
    TaskCount Count,
    List<string> Remarks,
    TaskView? NextTask,
    NextStep Next
)
{
    public static TaskChange Of(Project project, Session session, List<string> ids, List<string>? remarks = null)
    {
        var list = Lookup.Tasks(session);
        return new(
            session.Id.Text,
            ids.ConvertAll(id => TaskView.Of(Lookup.Task(list, id))),
            list.Count,
            remarks ?? [],
            list.Next is { } next ? TaskView.Of(next) : null,
            NextSteps.For(project)
        );
    }
}

/// <summary>A task's life apart from its tick.</summary>
internal static class TaskOperations
{
    public static TaskListing List(Project project)
    {
        var session = Lookup.WorkInHand(project);
        var list = Lookup.Tasks(session);
        return new(session.Id.Text, session.TasksPath, list.Count, list.Tasks.ConvertAll(TaskView.Of));
    }

    public static NextTask Next(Project project)
    {
        var session = Lookup.WorkInHand(project);
        var list = Lookup.SoundTasks(session);
        return new(
            session.Id.Text,
            session.TasksPath,
            list.Count,
            list.Next is { } task ? TaskView.Of(task) : null,
            NextSteps.For(project)
        );
    }

    public static TaskChange Add(Project project, Surroundings world, NewTask task)
    {
        var session = Lookup.WorkInHand(project);
        if (project is { Current: null, Quick.Step: "plan" } && !project.Files.Exists(session.TasksPath))
        {
            project.Files.Write(session.TasksPath, "# Tasks\n");
        }

        var (list, log) = (Lookup.SoundTasks(session), new EvidenceLog(session));
        task = task with
        {
            Text = project.Prose(Lookup.Required(task.Text, "task's text")),
            Category = task.Category is null ? null : project.Title(Lookup.Required(task.Category, "category")),
            Checks = task.Checks.ConvertAll(check => Lookup.Required(check, "check")),
            After = task.After.ConvertAll(id => Lookup.Task(list, id).Id),
            Covers = task.Covers.ConvertAll(id =>
                new Requirements(project).Resolve(session, id)?.Id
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
            list.Count.Total >= TaskList.MostTasks
            && project.Config.Severities.GetValueOrDefault("too-many-tasks", "error") == "error"
        )
        {
            throw SpecException.Refused(
                "too-many-tasks",
                $"The session already has {list.Count.Total} tasks; the limit is {TaskList.MostTasks}.",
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
                world
            );
        }

        return TaskChange.Of(project, session, [id]);
    }

    /// <summary>Makes a ticked, dropped or blocked task open again.</summary>
    public static TaskChange Undo(Project project, Surroundings world, string id) =>
        Change(project, world, id, ReceiptKind.Untick, null, task => task.Status == "open" ? null : (" ", null));

    public static TaskChange Drop(Project project, Surroundings world, string id, string why) =>
        Change(project, world, id, ReceiptKind.Drop, why, task =>
            ("-", $"Dropped: {project.Prose(Lookup.Required(why, "reason"))}")
        );

    public static TaskChange Block(Project project, Surroundings world, string id, string why) =>
        Change(project, world, id, ReceiptKind.Block, why, task =>
            (task.IsOpen ? task.Mark : " ", $"Blocked: {project.Prose(Lookup.Required(why, "reason"))}")
        );

    private static TaskChange Change(
        Project project,
        Surroundings world,
        string id,
        string kind,
        string? why,
        Func<TaskItem, (string Mark, string? Note)?> target
    )
    {
        var session = Lookup.WorkInHand(project);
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
                log.Append(new(kind) { Task = task.Id, Why = reason }, world);
            }
        }

        return TaskChange.Of(project, session, [task.Id]);
    }
}
