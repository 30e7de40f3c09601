namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>What <c>session start</c> was asked.</summary>
/// <param name="Session">As the user named it; null for the current one, or else the next.</param>
/// <param name="Package">The monorepo package whose next session is meant.</param>
/// <param name="InWorktree">Whether it gets a checkout of its own.</param>
/// <param name="IsUnclaimed">Whether to go on without a claim.</param>
internal sealed record StartRequest(string? Session, string? Package, bool InWorktree, bool IsUnclaimed);
