using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Turns what checking a task found into its line in <c>evidence.jsonl</c>.</summary>
internal static class TaskReceipts
{
    /// <summary>A tick if the task has no fault or the fault is waived; otherwise a refusal.</summary>
    public static Receipt For(
        TaskVerification result,
        Session session,
        TaskList list,
        RequirementCatalog requirements,
        string? commit,
        string? waiver
    )
    {
        var isTick = result.Fault is null || waiver is not null;
        var resolved = requirements.ResolveAll(session, result.Task.Covers);
        var covers = resolved.ConvertAll(requirement => Coverage(requirement, list));
        return new Receipt(isTick ? ReceiptKind.Tick : ReceiptKind.Refusal)
        {
            Task = result.Task.Id,
            Commit = commit,
            Why = result.Fault?.Cause,
            Waived = result.Fault is null ? null : waiver,
            Checks = isTick && result.Fault is not null ? PlannedTask.Of(result.Task).Checks : null,
            Confirm = NamesConfirmation(result, isTick) ? PlannedTask.Of(result.Task).Confirm : null,
            Runs = result.Runs,
            Files = result.Files,
            Covers = isTick && covers.Count > 0 ? covers : null,
        };
    }

    private static bool NamesConfirmation(TaskVerification result, bool isTick) =>
        isTick ? result.IsConfirmed : result.Fault?.Kind == TaskFaultKind.NeedsConfirmation;

    /// <summary>The requirement as it is worded now, with every task of the list that covers it.</summary>
    private static CoveredRequirement Coverage(Requirement requirement, TaskList list)
    {
        var tasks = list.Tasks.Where(task => task.Covers.Exists(id => RequirementCatalog.KeyOf(id) == requirement.Key));
        return new CoveredRequirement(requirement.Id, requirement.TextHash, [.. tasks.Select(task => task.Id)])
        {
            Text = SecretScanner.Redact(requirement.Text),
        };
    }
}
