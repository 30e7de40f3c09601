using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>The results of all the rules, and the waivers that they rest on.</summary>
internal sealed record Judgement(List<RuleResult> Results, List<Waiver> Waivers)
{
    /// <summary>A sentence for each waiver that was asked for and had no effect.</summary>
    public List<string> Remarks { get; init; } = [];

    public List<string> FailedRules =>
        [.. Results.Where(result => result.Status == CheckStatus.Fail).Select(result => result.Name)];

    /// <summary>What the proof's rules put before a person.</summary>
    public List<string> Reviews =>
        [
            .. Results
                .Where(result => result.IsReview)
                .SelectMany(result => result.Faults)
                .Select(fault => Words.ToSingleLine(fault.Message)),
        ];

    public Verdict Verdict => FailedRules.Count == 0 ? Verdict.Pass : Verdict.Fail;
}
