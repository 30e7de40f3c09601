namespace SpecFlowAgent.Core.Repository.Worktrees;

/// <summary>A checkout of the repository.</summary>
/// <param name="Path">Its top folder.</param>
/// <param name="Branch">Null for a detached HEAD.</param>
internal sealed record Worktree(string Path, string? Branch);
