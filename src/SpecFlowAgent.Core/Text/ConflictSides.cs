namespace SpecFlowAgent.Core.Text;

/// <summary>A file with merge conflicts, whole, as each side had it.</summary>
/// <param name="Ours">The text on the current branch.</param>
/// <param name="Theirs">The text on the branch that is being merged.</param>
/// <param name="Base">The text that both started from. Git only writes it in the diff3 style.</param>
internal sealed record ConflictSides(string Ours, string Theirs, string? Base);
