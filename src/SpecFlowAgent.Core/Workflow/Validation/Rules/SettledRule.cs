namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>The code stood still while the gates ran, so that it is the code that they passed.</summary>
internal sealed class SettledRule : ValidationRule
{
    public override string Name => "changed-during-gates";

    public override bool IsWaivable => true;

    public override bool AppliesTo(ValidationFacts facts) =>
        facts.Unsettled.Edited.Count > 0 || facts.Unsettled.Rewritten.Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var edited = facts.Unsettled.Edited.ConvertAll(path => new RuleFault(
            path,
            $"{path} changed while the gates ran."
        ));
        if (edited.Count > 0)
        {
            return Fail(edited, "Let the edits end, then run `spec validate` again.");
        }

        var rewritten = facts.Unsettled.Rewritten.ConvertAll(path => new RuleFault(
            path,
            $"{path} changed while the gates ran, as something does on each run."
        ));
        return Warn(rewritten, "No gate has seen it as it is now. If a gate writes it, ignore it in .gitignore.");
    }
}
