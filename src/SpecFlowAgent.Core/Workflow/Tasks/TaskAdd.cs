using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Ownership;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Proving;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Adds a task to the current session or quick task, under the next free id.</summary>
internal static class TaskAdd
{
    public static WriteResult<TaskChange> Run(ProjectStore store, NewTask task) =>
        store.Write("spec task add", project =>
            Stage(project, store.Context, WorkLookup.RequireActiveWork(project), task)
        );

    public static TaskChange Stage(ProjectView project, RunContext context, Session session, NewTask input)
    {
        StartQuickTaskList(project, session);
        var overlapsBefore = new FileOwners(project, session).FindOverlaps();
        var list = WorkLookup.RequireWellFormedTasks(session);
        var log = new EvidenceLog(session);
        var task = Normalize(project, session, list, input);
        if (list.Open.Find(other => other.Text == task.Text && other.Checks.SequenceEqual(task.Checks)) is { } existing)
        {
            return TaskChange.Of(project, session, [existing.Id], ["This task is already there, so nothing changed."]);
        }

        RequireRoom(project, session, list);
        var id = NextFreeId(list, log);
        new TaskEditor(project.Files, session.TasksPath).Add(id, session.Id, task);
        SharedWorkTree.RequireNoNewOverlap(project, session, overlapsBefore);
        if (session.IsSmallQuickTask)
        {
            ReadyReceipt.Record(project, context, session, log, commit: null);
        }

        // Until the plan is on record, it is free to change without receipts.
        if (log.Plan is not null)
        {
            var added = WorkLookup.RequireTask(WorkLookup.RequireTasks(session), id);
            log.Append(new Receipt(ReceiptKind.Add) { Task = id, Tasks = [PlannedTask.Of(added)] }, context);
        }

        return TaskChange.Of(project.Reload(), session, [id]);
    }

    /// <summary>A quick task gets no scaffold, so its first task starts the file.</summary>
    private static void StartQuickTaskList(ProjectView project, Session session)
    {
        if (session.IsQuickTask && !project.Files.Exists(session.TasksPath))
        {
            project.Files.Write(session.TasksPath, "# Tasks\n");
        }
    }

    /// <summary>Checks what the user typed, and spells it as it goes into the file.</summary>
    private static NewTask Normalize(ProjectView project, Session session, TaskList list, NewTask task)
    {
        var text = project.FormatProse(UserInput.RequireLine(task.Text, "task's text"));
        var category = task.Category is null
            ? null
            : project.FormatTitle(UserInput.RequireLine(task.Category, "category"));
        return task with
        {
            Text = text,
            Category = category,
            Checks = task.Checks.ConvertAll(check => UserInput.RequireCommand(check, "check")),
            Confirmations = task.Confirmations.ConvertAll(what =>
                project.FormatProse(UserInput.RequireLine(what, "thing to confirm"))
            ),
            After = task.After.ConvertAll(id => WorkLookup.RequireTask(list, id).Id),
            Covers = task.Covers.ConvertAll(id => FindRequirement(project, session, id).Id),
        };
    }

    private static Requirement FindRequirement(ProjectView project, Session session, string id) =>
        new RequirementCatalog(project).Resolve(session, id)
        ?? throw SpecException.Usage(
            $"Neither the PRD nor this session's spec defines {id}.",
            "Run `spec trace` to see the requirements."
        );

    private static void RequireRoom(ProjectView project, Session session, TaskList list)
    {
        var isLimitEnforced =
            project.Config.Severities.GetValueOrDefault(FindingCodes.TooManyTasks, "error") == "error";
        if (isLimitEnforced && list.Count.Total >= TaskList.MaxTasks)
        {
            throw SpecException.Refused(
                FindingCodes.TooManyTasks,
                $"The session already has {list.Count.Total} tasks; the limit is {TaskList.MaxTasks}.",
                "Run `spec session split TITLE --at ID`, "
                    + "or put the work in a new session with `spec session add TITLE`.",
                session.TasksPath
            );
        }
    }

    /// <summary>An id that has a receipt is never given out again, even if its line is gone.</summary>
    private static string NextFreeId(TaskList list, EvidenceLog log)
    {
        var recordedIds = log.Receipts.SelectMany(receipt => receipt.Tasks ?? []).Select(task => task.Id);
        var usedIds = recordedIds.Concat(list.Tasks.Select(task => task.Id));
        var highest = usedIds.Select(NumberOf).DefaultIfEmpty(0).Max();
        return $"T{highest + 1:000}";
    }

    private static int NumberOf(string id)
    {
        var digits = string.Concat(id.Where(char.IsAsciiDigit));
        return int.TryParse(digits, out var number) ? number : 0;
    }
}
