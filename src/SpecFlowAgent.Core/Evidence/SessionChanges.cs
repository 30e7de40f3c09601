using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>
/// What a session has changed in the work tree. One that was started elsewhere, or before spec, has no baseline here;
/// then git's uncommitted files have to stand in.
/// </summary>
internal sealed class SessionChanges(ProjectView project, Session session, WorkTree tree)
{
    private readonly Lazy<Baseline?> baseline = new(() => Baseline.Load(project.Root, session.Id));

    public bool HasBaseline => baseline.Value is not null;

    public Dictionary<string, string> Hashes => field ??= tree.Hashes();

    public List<string> Changed =>
        field ??=
            baseline.Value is { } start ? WorkTree.Differences(start.Files, Hashes)
            : tree.Git.IsRepository
                ? tree.Git.Changed().FindAll(path => !project.Root.InSpecDir(path) && !tree.IsBuildOutput(path))
            : [.. Hashes.Keys.Intersect(Named)];

    /// <summary>Every path that the session's tasks and deliverables may mean.</summary>
    public HashSet<string> Named =>
        field ??= [
            .. (session.ReadTasks()?.Tasks ?? [])
                .SelectMany(task => task.Files)
                .Concat(session.ReadDeliverables().Select(deliverable => deliverable.Path))
                .SelectMany(Places),
        ];

    private List<string> Folders => field ??= ["", .. project.PackageScopeOf(session).Packages];

    /// <summary>A task names a file from the root or from its package.</summary>
    public List<string> Places(string file) => Folders.ConvertAll(folder => ProjectPath.Join(folder, file));

    /// <summary>Where the file is, or null. A folder of that name counts, since a task may name one.</summary>
    public string? Locate(string file) => Places(file).Find(path => Path.Exists(project.Root.FullPath(path)));

    public bool ExistedBefore(string file, EvidenceLog log) =>
        Places(file)
            .Exists(path =>
                log.Receipts.Exists(receipt => receipt.Files?.GetValueOrDefault(path) is not null)
                || baseline.Value?.Files.ContainsKey(path) == true
                || tree.Git.EverHad(path)
            );

    /// <summary>The lines that the session added and that hold non-ASCII text or a mark of unfinished code.</summary>
    public IEnumerable<(string Path, int Line, string Text)> AddedLinesOfNote()
    {
        // A line that only moved to another file is not new.
        var old = baseline.Value is { } start
            ? Changed.SelectMany(path => start.Marked.GetValueOrDefault(path, [])).ToList()
            : [];
        foreach (var path in Changed)
        {
            var lines = Baseline.LinesOfNote(path, project.Files.ReadSource(path)).ToList();
            if (lines.Count > 0 && !HasBaseline)
            {
                old.AddRange(
                    Baseline
                        .LinesOfNote(path, tree.Git.Show("HEAD", path) ?? "")
                        .Select(line => Baseline.KeyOf(line.Text))
                );
            }

            foreach (var (line, text) in lines.Where(line => !old.Remove(Baseline.KeyOf(line.Text))))
            {
                yield return (path, line, text);
            }
        }
    }
}
