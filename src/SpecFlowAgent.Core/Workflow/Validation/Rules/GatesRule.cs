using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Every gate passed.</summary>
internal sealed class GatesRule : ValidationRule
{
    public override string Name => "gates";

    public override bool AppliesTo(ValidationFacts facts) => facts.GateRuns.Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var failed = facts.GateRuns.FindAll(run => !run.Passed);
        if (failed.Count == 0)
        {
            return Pass($"{Words.Quantity(facts.GateRuns.Count, "gate")} passed.");
        }

        var faults = failed.ConvertAll(run => new RuleFault(
            run.Gate.Name,
            $"'{run.Gate.Name}' failed ({run.Summary})."
        ));
        return Fail(faults, "Mend the code, then run `spec validate` again.");
    }
}
