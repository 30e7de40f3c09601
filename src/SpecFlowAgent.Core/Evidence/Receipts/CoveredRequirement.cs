namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A requirement as it read when a task was ticked, and the session's tasks that covered it then.</summary>
internal sealed record CoveredRequirement(string Id, string Hash, List<string> Tasks);
