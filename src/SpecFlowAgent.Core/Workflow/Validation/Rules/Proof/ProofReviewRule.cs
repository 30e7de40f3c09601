namespace SpecFlowAgent.Core.Workflow.Validation.Rules.Proof;

/// <summary>The proof's reviews, where its stops take the line of <see cref="ProofRule"/>.</summary>
internal sealed class ProofReviewRule : ValidationRule
{
    public override string Name => "proof-review";

    public override bool AppliesTo(ValidationFacts facts) =>
        ProofRule.Stops(facts).Count > 0 && ProofRule.Reviews(facts).Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var reviews = ProofRule.Reviews(facts);
        return Review(ProofRule.AsFaults(reviews), reviews[0].Fix) with { Findings = reviews };
    }
}
