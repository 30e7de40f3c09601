using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository.Worktrees;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>What <c>session claims</c> and <c>session release</c> return.</summary>
/// <param name="Claims">Those that hold, on sessions that are not complete here.</param>
/// <param name="Worktrees">The worktrees of sessions.</param>
/// <param name="Remarks">What was done, or could not be.</param>
internal sealed record ClaimListing(List<SessionClaim> Claims, List<Worktree> Worktrees, List<string> Remarks);
