namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// One thing that <c>spec validate</c> judges. To add one, derive from this and list it in <see
/// cref="ValidationRules"/>.
/// </summary>
internal abstract class ValidationRule
{
    private const int MaxListedFaults = 15;

    /// <summary>
    /// In kebab case. It is printed, stored in receipts and given to <c>--waive</c>, so it never changes.
    /// </summary>
    public abstract string Name { get; }

    /// <summary>Whether the user may accept a failure with <c>--waive NAME=WHY</c>.</summary>
    public virtual bool IsWaivable => false;

    /// <summary>
    /// Whether a waiver also holds for the work that follows, for as long as the failure is the same.
    /// </summary>
    public virtual bool IsWaiverInherited => false;

    /// <summary>A rule that does not apply is left out of the report.</summary>
    public virtual bool AppliesTo(ValidationFacts facts) => true;

    public abstract RuleResult Evaluate(ValidationFacts facts);

    /// <param name="detail">What was found to be in order, as a sentence.</param>
    protected RuleResult Pass(string detail) => new(Name, CheckStatus.Pass, detail);

    /// <summary>Fails the validation.</summary>
    /// <param name="faults">At least one. The report spells out the first 15, and counts the rest.</param>
    /// <param name="fix">What the user or the agent should do about them.</param>
    protected RuleResult Fail(List<RuleFault> faults, string fix) => Report(CheckStatus.Fail, faults, fix);

    /// <summary>Like <see cref="Fail"/>, but the validation still passes.</summary>
    protected RuleResult Warn(List<RuleFault> faults, string fix) => Report(CheckStatus.Warn, faults, fix);

    /// <summary>Like <see cref="Warn"/>, and it is kept for a person to see.</summary>
    protected RuleResult Review(List<RuleFault> faults, string fix) => Warn(faults, fix) with { IsReview = true };

    private RuleResult Report(CheckStatus status, List<RuleFault> faults, string fix)
    {
        var detail = string.Join(' ', faults.Take(MaxListedFaults).Select(fault => fault.Message));
        if (faults.Count > MaxListedFaults)
        {
            detail += $" And {faults.Count - MaxListedFaults} more.";
        }

        return new RuleResult(Name, status, detail, fix) { Faults = faults };
    }
}
