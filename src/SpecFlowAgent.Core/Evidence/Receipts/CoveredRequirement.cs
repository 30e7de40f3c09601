namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A requirement as it read when a task was ticked, or when its new text was accepted.</summary>
/// <param name="Id">The requirement.</param>
/// <param name="Hash">The hash of its text.</param>
/// <param name="Tasks">The session's tasks that covered it at the tick.</param>
internal sealed record CoveredRequirement(string Id, string Hash, List<string> Tasks)
{
    /// <summary>At a tick: its words, for showing beside the new ones once they change.</summary>
    public string? Text { get; init; }
}
