namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>Why a run ended. <c>Fix</c> is set when it needs a person, and only then is it a failure.</summary>
internal sealed record RunEnding(RunOutcome Outcome, string Reason, string? Fix = null);
