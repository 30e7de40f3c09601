namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>All that differs from the base.</summary>
/// <param name="Base">The commit, which a session's uncommitted files may have been on top of.</param>
/// <param name="Files">The project's own files that differ.</param>
/// <param name="IgnoredSource">
/// Source that the work created where git ignores it, so that no commit would have it.
/// </param>
internal sealed record Work(string Base, List<ChangedFile> Files, List<string> IgnoredSource)
{
    /// <summary>Set where a session's own base is not known here, so some of its work may be in this one.</summary>
    public bool IsBaseGuessed { get; init; }

    /// <summary>The changes that lie in the work tree beside it, and that its commit would not have.</summary>
    public List<LeftOutFile> LeftOut { get; init; } = [];

    /// <summary>What a take-out puts back. Manifests count only where nothing else does.</summary>
    public List<ChangedFile> Product => field ??= FindProduct();

    public bool HasManifest => Files.Exists(file => file.Role == FileRole.Manifest);

    public List<ChangedFile> WithRole(FileRole role) => Files.FindAll(file => file.Role == role);

    private List<ChangedFile> FindProduct()
    {
        var product = WithRole(FileRole.Product);
        var hasTests = Files.Exists(file => file.Role == FileRole.Test);
        return product.Count > 0 || hasTests ? product : WithRole(FileRole.Manifest);
    }
}
