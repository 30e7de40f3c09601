using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules.Proof;

/// <summary>
/// The proof is as strict as when the plan was ready. Lowering it between sessions is only warned of, once.
/// </summary>
internal sealed class ProofLoweredRule : ValidationRule
{
    public override string Name => "proof-lowered";

    public override bool IsWaivable => true;

    public override bool AppliesTo(ValidationFacts facts) =>
        InSession(facts) > Now(facts) || facts.PreviousValidation?.Proof > Now(facts);

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var isInSession = InSession(facts) > Now(facts);
        var before = (isInSession ? InSession(facts) : facts.PreviousValidation?.Proof)?.ToName();
        var now = Now(facts).ToName();
        var when = isInSession ? "earlier in this session" : "for the work before";
        List<RuleFault> faults = [new($"{before} {now}", $"'proof' was {before} {when}, and is now {now}.")];
        var fix = $"Set \"proof\": \"{before}\" in config.json again.";
        return isInSession ? Fail(faults, fix) : Review(faults, fix);
    }

    private static ProofMode Now(ValidationFacts facts) => facts.Project.Config.Proof ?? ProofMode.Off;

    private static ProofMode? InSession(ValidationFacts facts) => facts.Log.Receipts.Max(receipt => receipt.Proof);
}
