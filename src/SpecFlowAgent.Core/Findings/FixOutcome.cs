namespace SpecFlowAgent.Core.Findings;

/// <summary>The findings that <see cref="FindingFixer"/> fixed, and those that remain.</summary>
internal sealed record FixOutcome(List<Finding> Fixed, List<Finding> Remaining);
