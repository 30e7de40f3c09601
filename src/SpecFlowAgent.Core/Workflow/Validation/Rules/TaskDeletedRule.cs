using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>No task left the frozen plan other than through <c>task drop</c> or <c>session split</c>.</summary>
internal sealed class TaskDeletedRule : ValidationRule
{
    public override string Name => "task-deleted";

    public override bool IsWaivable => true;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var faults = new List<RuleFault>();
        foreach (var planned in PlanChanges.FirstSeenTasks(facts.Log).Where(task => !task.Dropped))
        {
            var now = facts.Tasks.Find(planned.Id);
            var isGone = now is null || now.IsDropped;
            if (isGone && !LeftOnTheRecord(facts.Log, planned.Id))
            {
                faults.Add(Describe(planned, isDeleted: now is null));
            }
        }

        if (faults.Count > 0)
        {
            return Fail(faults, "Put the line back, then run `spec task drop ID --why \"...\"` if it is not needed.");
        }

        return Pass("No task was deleted.");
    }

    private static bool LeftOnTheRecord(EvidenceLog log, string taskId)
    {
        var last = log.Receipts.FindLast(receipt => receipt.Task == taskId || IsSplitOf(receipt, taskId));
        return last?.Kind is ReceiptKind.Drop or ReceiptKind.Split;
    }

    private static bool IsSplitOf(Receipt receipt, string taskId) =>
        receipt.Kind == ReceiptKind.Split && receipt.Tasks?.Exists(task => task.Id == taskId) == true;

    private static RuleFault Describe(PlannedTask task, bool isDeleted)
    {
        var how = isDeleted ? "deleted" : "dropped by hand";
        return new RuleFault($"{task.Id} {isDeleted}", $"{task.Id} ({Words.Truncate(task.Text, 60)}) was {how}.");
    }
}
