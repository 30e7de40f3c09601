using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Ticks tasks whose files exist and whose checks pass: all that were named, or none.</summary>
internal static class TaskCompletion
{
    /// <param name="store">The project.</param>
    /// <param name="ids">The tasks as the user named them.</param>
    /// <param name="waiver">The reason to tick them in spite of a fault.</param>
    /// <param name="confirmed">What a person has just confirmed.</param>
    public static WriteResult<TaskChange> Run(
        ProjectStore store,
        List<string> ids,
        string? waiver,
        List<string>? confirmed = null
    )
    {
        waiver = waiver is null ? null : UserInput.RequireLine(waiver, "reason for the waiver");
        WaiverRequests.RequireAllowed(store.Context, waiver is not null);
        var project = store.Read();
        var session = WorkLookup.RequireActiveWork(project);
        var list = WorkLookup.RequireTasks(session);
        var log = new EvidenceLog(session);
        var tasks = ids.Select(id => WorkLookup.RequireTask(list, id)).Distinct().ToList();
        RequireNoneDropped(session, tasks);

        var verifier = new TaskVerifier(store, project, session) { Confirmed = confirmed ?? [] };

        // A task that is ticked, with a receipt for the checks that it has now, is not checked again.
        var unproven = tasks.FindAll(task =>
            !task.IsDone || !log.Proves(task) || (confirmed is not null && log.TickOf(task.Id)?.Confirm is null)
        );
        var results = unproven.ConvertAll(task => verifier.Verify(task, findsAllFaults: waiver is not null));
        var commit = results.Count > 0 ? verifier.Tree.Git.Head : null;

        // A refusal is recorded too, but then only the tasks that failed get a receipt.
        var failures = results.FindAll(result => result.Fault is not null);
        var isRefused = failures.Count > 0 && waiver is null;
        var batch = new TickBatch(session, isRefused ? failures : results, commit, waiver)
        {
            Code = results.Count > 0 ? verifier.ReadCodeState() : null,
        };
        var written = Record(store, batch, tasks.ConvertAll(task => task.Id));
        if (isRefused)
        {
            throw Refusal(session, failures, tasks.Count);
        }

        return written;
    }

    public static void RequireNoneDropped(Session session, List<TaskItem> tasks)
    {
        if (tasks.Find(task => task.IsDropped) is { } dropped)
        {
            throw SpecException.Refused(
                "task-dropped",
                $"{dropped.Id} was dropped.",
                $"Run `spec task undo {dropped.Id}` to take it up again.",
                session.TasksPath,
                dropped.Line
            );
        }
    }

    private static WriteResult<TaskChange> Record(ProjectStore store, TickBatch batch, List<string> ids) =>
        store.Write($"spec task done {string.Join(' ', ids)}", project =>
        {
            var remarks = new TickRecorder(project, store.Context, batch).Stage();
            return TaskChange.Of(project, batch.Session with { Files = project.Files }, ids, remarks);
        });

    private static SpecException Refusal(Session session, List<TaskVerification> failures, int askedCount)
    {
        var faults = failures.Select(result => result.Fault).OfType<TaskFault>().ToList();
        var lines = faults.ConvertAll(fault => $"{fault.Cause}\n{fault.Detail}".TrimEnd());
        if (askedCount > 1)
        {
            lines.Add($"None of the {Words.Quantity(askedCount, "task")} was ticked.");
        }

        var first = faults[0];
        var fix =
            first.Kind == TaskFaultKind.NeedsConfirmation
                ? $"Ask the user to look, and to run `spec task confirm {first.Task.Id}` in their own terminal."
                : $"{HintFor(first.Kind)}, then run `spec task done {first.Task.Id}` again. "
                    + "Only a person may decide to pass it as it is, with --waive \"why\".";
        var cause = string.Join('\n', lines);
        return SpecException.Refused(first.Kind.ToName(), cause, fix, session.TasksPath, first.Task.Line);
    }

    private static string HintFor(TaskFaultKind kind) =>
        kind switch
        {
            TaskFaultKind.FileMissing => "Write the file, or correct its path in the task",
            TaskFaultKind.FileNotCompiled => "Move the file into a project, or include it in one",
            TaskFaultKind.NoTests => "Write the test that the check selects",
            TaskFaultKind.CheckUnclear => "Rewrite the check in the task list",
            TaskFaultKind.CheckDenied => "Ask the user to allow it",
            _ => "Mend the code",
        };
}
