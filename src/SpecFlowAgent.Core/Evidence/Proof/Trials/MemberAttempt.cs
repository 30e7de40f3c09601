using SpecFlowAgent.Core.Evidence.Proof.Copies;

namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>What a take-out by member came to.</summary>
/// <param name="Run">Null if it shows nothing.</param>
/// <param name="Trouble">
/// Why it shows nothing, or why some of the change stayed in, so that a pass means nothing.
/// </param>
internal sealed record MemberAttempt(TrialResult? Run, string? Trouble);
