using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>What <c>spec validate</c> returns. <c>File</c> is the report that it wrote.</summary>
internal sealed record ValidationResult(
    Verdict Result,
    List<RuleResult> Checks,
    List<GateResult> Gates,
    string Session,
    string File,
    List<Waiver> Waivers,
    List<string> Replanning,
    NextStep Next
)
{
    /// <summary>What became of a waiver that had no effect.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<string>? Remarks { get; init; }

    /// <summary>Null where proof is off, or a gate failed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ProofResult? Proof { get; init; }

    /// <summary>How to turn proof on, in a project that has never chosen.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Suggestion { get; init; }
}
