using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules.Proof;

/// <summary>
/// The tests notice the work. A stop fails a strict validation; a review is only put before the user.
/// </summary>
internal sealed class ProofRule : ValidationRule
{
    public const string RuleName = "proof";

    public override string Name => RuleName;

    public override bool IsWaivable => true;

    public static List<ProofFinding> Stops(ValidationFacts facts) =>
        facts.Project.Config.Proof == ProofMode.Strict
            ? facts.Proof?.Findings.FindAll(finding => finding.Verdict == ProofVerdict.Stop) ?? []
            : [];

    public static List<ProofFinding> Reviews(ValidationFacts facts) =>
        [.. (facts.Proof?.Findings ?? []).Except(Stops(facts))];

    public static List<RuleFault> AsFaults(List<ProofFinding> findings) =>
        findings.ConvertAll(finding => new RuleFault(
            $"{finding.Code} {finding.File} {finding.Message}",
            finding.ToString()
        ));

    public override bool AppliesTo(ValidationFacts facts) => facts.Project.Config.IsProofOn;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        if (facts.Proof is not { } proof)
        {
            return new RuleResult(Name, CheckStatus.Skip, "Not run, since a gate failed.");
        }

        if (Stops(facts) is [var first, ..] stops)
        {
            return Fail(AsFaults(stops), first.Fix) with { Findings = stops };
        }

        if (Reviews(facts) is [var review, ..] reviews)
        {
            return Review(AsFaults(reviews), review.Fix) with { Findings = reviews };
        }

        return Pass(proof.Summary);
    }
}
