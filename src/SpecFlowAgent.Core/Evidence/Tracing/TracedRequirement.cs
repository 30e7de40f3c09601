using SpecFlowAgent.Core.Plan.Requirements;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>A requirement with its tasks. <c>Outdated</c> holds those that were ticked against an older text, if it is stale.</summary>
internal sealed record TracedRequirement(
    Requirement Requirement,
    List<CoveringTask> Tasks,
    List<CoveringTask> Outdated
);
