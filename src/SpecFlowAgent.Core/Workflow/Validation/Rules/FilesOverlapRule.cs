namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>
/// No file belongs to two pieces of work in progress, since neither's proof or commit would be its own.
/// </summary>
internal sealed class FilesOverlapRule : ValidationRule
{
    public override string Name => SharedWorkTree.OverlapCode;

    public override bool AppliesTo(ValidationFacts facts) => facts.Changes.Owners.Others.Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var overlaps = facts.Changes.Owners.FindOverlaps();
        if (overlaps.Count == 0)
        {
            return Pass("It shares no file with the other work in progress.");
        }

        var faults = overlaps.ConvertAll(overlap => new RuleFault(overlap.Path, overlap.ToString()));
        return Fail(faults, SharedWorkTree.HowToResolve(overlaps[0].Owner));
    }
}
