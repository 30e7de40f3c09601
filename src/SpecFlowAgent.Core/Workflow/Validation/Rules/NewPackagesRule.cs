namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Warns of a monorepo's package that is not registered, and so may have no gate.</summary>
internal sealed class NewPackagesRule : ValidationRule
{
    public override string Name => "new-packages";

    public override bool AppliesTo(ValidationFacts facts) => facts.NewPackages.Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var faults = facts.NewPackages.ConvertAll(path => new RuleFault(
            path,
            $"{path} is a package that is not registered."
        ));
        return Warn(faults, "Run `spec init --monorepo`, which registers it and adds its gates.");
    }
}
