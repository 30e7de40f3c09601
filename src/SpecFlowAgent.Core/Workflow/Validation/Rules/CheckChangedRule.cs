using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>No task's check was changed or removed while it was failing, other than to mend a typo.</summary>
internal sealed class CheckChangedRule : ValidationRule
{
    public override string Name => "check-changed";

    public override bool IsWaivable => true;

    /// <summary>What the task commands say ahead of the validation.</summary>
    public static IEnumerable<string> WarningsFor(EvidenceLog log, TaskItem task) =>
        FindFaults(log, task)
            .Select(fault => $"Warning: {fault.Message} `spec validate` will fail until it is put back or waived.");

    private static List<RuleFault> FindFaults(EvidenceLog log, TaskItem task)
    {
        if (task.IsDropped)
        {
            return [];
        }

        var currentChecks = task.Checks.Select(RunRecord.CanonicalCommand);
        var abandoned = PlanChanges
            .StillFailingChecks(log, task.Id)
            .Except(currentChecks)
            .Where(command => !CheckTypos.IsMended(log, task, command));
        return [.. abandoned.Select(command => Describe(task, command))];
    }

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var faults = facts.Tasks.Tasks.SelectMany(task => FindFaults(facts.Log, task)).ToList();
        if (faults.Count > 0)
        {
            return Fail(faults, "Put the check back and make it pass.");
        }

        return Pass("No check was changed after it failed.");
    }

    private static RuleFault Describe(TaskItem task, string command) =>
        new(
            $"{task.Id} {command}",
            $"The check of {task.Id}, {MarkdownText.InlineCode(command)}, failed and was then changed or removed."
        );
}
