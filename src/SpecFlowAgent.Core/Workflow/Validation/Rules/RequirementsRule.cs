namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Warns of requirements whose text changed after they were built.</summary>
internal sealed class RequirementsRule : ValidationRule
{
    public override string Name => "requirements";

    public override bool AppliesTo(ValidationFacts facts) => facts.Traceability.All.Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var faults = facts
            .Traceability.All.Where(traced => traced.IsStale)
            .Select(traced => traced.Requirement.Id)
            .Select(id => new RuleFault(id, $"{id} changed after it was built."))
            .ToList();
        if (faults.Count > 0)
        {
            return Warn(faults, "Run `spec trace`.");
        }

        return Pass("No requirement is stale.");
    }
}
