using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Repository;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>The work with some files changed, as one run tests it.</summary>
/// <param name="Title">What the run is for, as the user is told.</param>
/// <param name="Files">By path, what stands in a file's place; null deletes it.</param>
internal sealed record Variant(string Title, Dictionary<string, FileVersion?> Files)
{
    /// <summary>Whether a failure to compile is remembered, since it only leads on to another way.</summary>
    public bool KeepsCompileError { get; init; }

    /// <summary>The work with these files as they were at the base.</summary>
    public static Variant PuttingBack(string title, IEnumerable<ChangedFile> files) =>
        new(title, files.ToDictionary(file => file.Path, file => file.Before));

    /// <summary>This one laid over another.</summary>
    public Variant Over(Variant other)
    {
        var files = Files.Concat(other.Files).DistinctBy(file => file.Key);
        return this with { Files = files.ToDictionary() };
    }
}
