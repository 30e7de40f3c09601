using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Evidence.Proof;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>What one rule came to: a line of the report, and an entry of <c>checks</c> in the JSON.</summary>
internal sealed record RuleResult(string Name, CheckStatus Status, string Detail, string? Fix = null)
{
    [JsonIgnore]
    public List<RuleFault> Faults { get; init; } = [];

    /// <summary>For the proof's rules: the faults in full, each of which gets a line of its own.</summary>
    [JsonIgnore]
    public List<ProofFinding> Findings { get; init; } = [];

    /// <summary>Whether it is a warning that goes on to the summary and to the result of a run.</summary>
    [JsonIgnore]
    public bool IsReview { get; init; }
}
