using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>The work tree as it was when a session started in this checkout. It is stored in <c>.local</c>.</summary>
/// <param name="Files">The hash of each file.</param>
/// <param name="Marked">
/// By file, the key of each <see cref="MarkedLine"/>, so that a validation can tell old ones from new.
/// </param>
internal sealed record Baseline(Dictionary<string, string> Files, Dictionary<string, List<string>> Marked)
{
    /// <summary>The commit that was checked out, if there was one.</summary>
    public string? Commit { get; init; }

    /// <summary>
    /// The source files that git ignored. Null in a baseline of the first release, which kept no contents.
    /// </summary>
    public List<string>? Ignored { get; init; }

    /// <summary>The files that the session before this one had changed when it was abandoned.</summary>
    public List<string>? LeftByAbandoned { get; init; }

    /// <summary>
    /// How long the checkout's reflog was, so that later merges can be found. Null in an older baseline.
    /// </summary>
    public int? Moves { get; init; }

    /// <summary>The commit that was checked out when merges were last looked for.</summary>
    public string? SeenHead { get; init; }

    /// <summary>How many tests the work that was merged in has removed or skipped.</summary>
    public int TestsLostInMerges { get; init; }

    /// <summary>For a quick task, the session that was in progress when it began.</summary>
    public string? Beside { get; init; }

    public static Baseline Take(WorkTree tree, FileStore files)
    {
        var hashes = tree.Hashes();
        var marked = hashes
            .Keys.AsParallel()
            .Select(path => (Path: path, Keys: MarkedLine.KeysIn(path, files.ReadSourceCode(path))))
            .Where(file => file.Keys.Count > 0)
            .ToDictionary(file => file.Path, file => file.Keys);
        var head = tree.Git.IsRepository ? tree.Git.Head : null;
        return new Baseline(hashes, marked)
        {
            Commit = head,
            SeenHead = head,
            Moves = head is null ? null : tree.History.Moves().Count,
            Ignored = tree.Git.IsRepository ? IgnoredSource.Find(files.Root, tree.Git) : [],
        };
    }

    /// <summary>Where a session's baseline is kept, below <c>.local</c>.</summary>
    public static string NameFor(SessionId session) => $"sessions/{session}/start.json";

    public static Baseline? Load(ProjectRoot root, SessionId session) =>
        new LocalFiles(root).Load(NameFor(session), EvidenceJsonContext.Default.Baseline);

    public void Save(ProjectRoot root, SessionId session) =>
        new LocalFiles(root).Save(NameFor(session), this, EvidenceJsonContext.Default.Baseline);

    /// <summary>The same, but with these files as they are now, so that their changes so far no longer count.</summary>
    public Baseline Including(List<string> paths, WorkTree tree, FileStore files)
    {
        var hashes = new Dictionary<string, string>(Files);
        var marked = new Dictionary<string, List<string>>(Marked);
        foreach (var path in paths)
        {
            if (tree.HashOf(path) is { } hash)
            {
                hashes[path] = hash;
            }
            else
            {
                hashes.Remove(path);
            }

            marked[path] = MarkedLine.KeysIn(path, files.ReadSourceCode(path));
        }

        return this with
        {
            Files = hashes,
            Marked = marked,
        };
    }
}
