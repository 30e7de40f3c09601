using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>How one task's claim on one requirement was judged. A validation's receipt stores it.</summary>
internal sealed record ClaimResult(string Task, string Requirement, ClaimOutcome Outcome, List<string> ProvedBy)
{
    /// <summary>Whether the requirement cannot count as verified, whatever its tests say.</summary>
    [JsonIgnore]
    public bool IsRefuted => Outcome is ClaimOutcome.False or ClaimOutcome.AssertsNothing or ClaimOutcome.Dropped;
}
