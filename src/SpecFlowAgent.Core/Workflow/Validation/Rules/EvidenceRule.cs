using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>A box that was ticked by hand holds up when its files and checks are looked at.</summary>
internal sealed class EvidenceRule : ValidationRule
{
    public override string Name => "evidence";

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        if (facts.HandTicks.Count == 0)
        {
            return Pass("Every tick has a receipt or dates from before adoption.");
        }

        var faults = new List<RuleFault>();
        foreach (var tick in facts.HandTicks)
        {
            if (tick.Fault is { } fault)
            {
                faults.Add(new RuleFault(tick.Task.Id, $"{tick.Task.Id} is ticked without a receipt. {fault.Cause}"));
            }
        }

        if (faults.Count > 0)
        {
            var failedIds = string.Join(' ', faults.Select(fault => fault.Key));
            return Fail(faults, $"Mend each, then run `spec task done {failedIds}`, which says more.");
        }

        var ids = facts.HandTicks.Select(tick => tick.Task.Id);
        return Pass($"Ticked by hand, and confirmed now: {Words.CommaList(ids, 30)}.");
    }
}
