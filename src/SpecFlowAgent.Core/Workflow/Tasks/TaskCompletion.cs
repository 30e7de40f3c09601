using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Validation;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Ticks tasks whose files exist and whose checks pass: all that were named, or none.</summary>
internal static class TaskCompletion
{
    public static WriteResult<TaskChange> Run(ProjectStore store, List<string> ids, string? waiver)
    {
        waiver = waiver is null ? null : UserInput.RequireLine(waiver, "reason for the waiver");
        WaiverRequests.RequireAllowed(store.Context, waiver is not null);
        var project = store.Read();
        var session = Lookup.ActiveWork(project);
        var (list, log) = (Lookup.Tasks(session), new EvidenceLog(session));
        var tasks = ids.Select(id => Lookup.Task(list, id)).Distinct().ToList();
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

        var verifier = new TaskVerifier(store, project, session);
        var results = tasks.Where(task => !task.IsDone || !log.Proves(task)).Select(verifier.Verify).ToList();
        var faults = waiver is null ? results.FindAll(result => result.Fault is not null) : [];
        var commit = results.Count > 0 ? verifier.Tree.Git.Head : null;
        var applied = store.Write($"spec task done {string.Join(' ', tasks.Select(task => task.Id))}", fresh =>
            TaskChange.Of(
                fresh,
                session with
                {
                    Files = fresh.Files,
                },
                tasks.ConvertAll(task => task.Id),
                Record(store, fresh, session.Id, faults.Count > 0 ? faults : results, commit, waiver)
            )
        );
        return faults.Count == 0 ? applied : throw Refusal(session, faults, tasks.Count);
    }

    private static List<string> Record(
        ProjectStore store,
        ProjectView project,
        SessionId id,
        List<TaskVerification> results,
        string? commit,
        string? waiver
    )
    {
        var session = Lookup.ActiveWork(project);
        var (list, log, requirements) = (
            Lookup.Tasks(session),
            new EvidenceLog(session),
            new RequirementCatalog(project)
        );
        if (
            session.Id != id
            || !results.TrueForAll(result =>
                list.Find(result.Task.Id) is { } now
                && now.Text == result.Task.Text
                && now.Checks.SequenceEqual(result.Task.Checks)
            )
        )
        {
            throw SpecException.Refused(
                "changed-meanwhile",
                "The task changed while its check was running.",
                "Run `spec task done` again.",
                session.TasksPath
            );
        }

        List<string> remarks = results.Count == 0 ? ["Already done, so nothing changed."] : [];
        foreach (var result in results)
        {
            log.FreezePlan(list, () => GateOperations.ForSession(project, store.Context, session), store.Context);
            var receipt = TaskVerifier.ReceiptFor(result, session, list, requirements, commit, waiver);
            log.Append(receipt, store.Context);
            if (receipt.Kind == ReceiptKind.Tick)
            {
                new TaskEditor(project.Files, session.TasksPath).Mark(result.Task.Id, "x");
                remarks.AddRange(result.Remarks);
                remarks.AddRange(
                    result
                        .Task.After.Where(other =>
                            list.Find(other) is { IsOpen: true } before
                            && !results.Exists(each => each.Task.Id == before.Id)
                        )
                        .Select(other => $"Warning: {result.Task.Id} comes after {other}, which is still open.")
                );
                remarks.AddRange(
                    result.Fault is { } fault ? [$"Waived, on the record: {fault.Cause}"]
                    : waiver is null ? []
                    : [$"{result.Task.Id} needed no waiver."]
                );
                remarks.AddRange(
                    CheckChangedRule
                        .FindFaults(log, result.Task)
                        .Select(each => each.Message)
                        .Select(change =>
                            $"Warning: {change} `spec validate` will fail until it is put back or waived."
                        )
                );
            }
        }

        return remarks;
    }

    private static SpecException Refusal(Session session, List<TaskVerification> faults, int asked)
    {
        var first = faults[0];
        var causes = string.Join(
            '\n',
            faults.Select(result => $"{result.Fault?.Cause}\n{result.Fault?.Detail}".TrimEnd())
        );
        var cure = first.Fault?.Code switch
        {
            "file-missing" => "Write the file, or correct its path in the task",
            "file-not-compiled" => "Move the file into a project, or include it in one",
            "no-tests" => "Write the test that the check selects",
            _ => "Mend the code",
        };
        return SpecException.Refused(
            first.Fault?.Code ?? "",
            asked > 1 ? $"{causes}\nNone of the {Words.Count(asked, "task")} was ticked." : causes,
            $"{cure}, then run `spec task done {first.Task.Id}` again. Only a person may decide to pass it as it is, with --waive \"why\".",
            session.TasksPath,
            first.Task.Line
        );
    }
}
