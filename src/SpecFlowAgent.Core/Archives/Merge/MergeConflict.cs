namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>A file, setting or memory item that this project and the archive both have, differently.</summary>
/// <param name="Id">What <c>--take</c> names to get the archive's side.</param>
/// <param name="Diff">The project's side (-) against the archive's (+).</param>
internal sealed record MergeConflict(string Id, string Diff)
{
    /// <summary>A conflict between two values of one line each.</summary>
    public static MergeConflict Between(string id, string ours, string theirs) => new(id, $"-{ours}\n+{theirs}\n");
}
