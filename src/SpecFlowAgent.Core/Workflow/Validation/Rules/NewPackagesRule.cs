using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Warns of a monorepo's package that is not registered, and so may have no gate.</summary>
internal sealed class NewPackagesRule : ValidationRule
{
    public override string Name => "new-packages";

    public override bool AppliesTo(ValidationFacts facts) =>
        facts.Project.State.Monorepo == true && FindFaults(facts).Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts) =>
        Warn(FindFaults(facts), "Run `spec init --monorepo`, which registers it and adds its gates.");

    private static List<RuleFault> FindFaults(ValidationFacts facts)
    {
        var changed = PackageRegistry
            .FindNew(facts.Project)
            .Where(package => facts.Changes.ChangedPaths.Exists(path => ProjectPath.IsIn(package.Path, path)));
        return
        [
            .. changed.Select(package => new RuleFault(
                package.Path,
                $"{package.Path} is a package that is not registered."
            )),
        ];
    }
}
