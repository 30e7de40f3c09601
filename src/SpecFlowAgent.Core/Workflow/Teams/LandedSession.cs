using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>What <c>session land</c> returns.</summary>
/// <param name="Sessions">Those that the branch completed.</param>
/// <param name="Branch">Null if the session had landed before.</param>
/// <param name="Onto">The default branch.</param>
/// <param name="Commit">Where that is now; null in a dry run.</param>
/// <param name="Gates">As they ran on the merged tree.</param>
/// <param name="Deleted">The files that the branch deletes.</param>
/// <param name="Remarks">The versions, and the worktrees that were kept.</param>
internal sealed record LandedSession(
    List<string> Sessions,
    string? Branch,
    string Onto,
    string? Commit,
    List<GateResult> Gates,
    List<string> Deleted,
    List<string> Remarks
);
