using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>A project without a gate cannot pass, since nothing was built or tested.</summary>
internal sealed class NoGatesRule : ValidationRule
{
    public override string Name => "no-gates";

    public override bool IsWaivable => true;

    public override bool IsWaiverInherited => true;

    public override bool AppliesTo(ValidationFacts facts) => facts.GateRuns.Count == 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var fault = new RuleFault(Name, "There is no gate, so nothing was built or tested.");
        return Fail([fault], $"{GateOperations.HowToAdd}.");
    }
}
