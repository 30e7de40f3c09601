namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>How the tests that name a requirement did in a validation.</summary>
/// <param name="Id">The requirement.</param>
/// <param name="Passed">Whether all of its tests ran and passed.</param>
/// <param name="Session">The session that defines the requirement; null for one that all sessions share.</param>
internal sealed record RequirementOutcome(string Id, bool Passed, string? Session = null);
