using SpecFlowAgent.Core.Plan.Requirements;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>A requirement with the tasks that cover it.</summary>
/// <param name="Requirement">The requirement as it reads now.</param>
/// <param name="Tasks">Every task that covers it and was not dropped.</param>
/// <param name="Outdated">If it is stale, the tasks that were ticked against an older text; else empty.</param>
internal sealed record TracedRequirement(Requirement Requirement, List<CoveringTask> Tasks, List<CoveringTask> Outdated)
{
    /// <summary>The words that code was built to outside any session, until a task has built the new ones.</summary>
    public string? EarlierText { get; init; }

    /// <summary>Whether its words changed after it was built, and no task has taken that up.</summary>
    public bool IsStale => Outdated.Count > 0 || (EarlierText is not null && Tasks.Count == 0);
}
