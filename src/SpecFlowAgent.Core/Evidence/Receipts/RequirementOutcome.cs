namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>How the tests that name a requirement did in a validation.</summary>
internal sealed record RequirementOutcome(string Id, bool Passed, string? Session = null);
