namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>What became of a claim, and what a person is told of it; null if nothing.</summary>
internal sealed record JudgedClaim(ClaimResult Result, ProofFinding? Finding);
