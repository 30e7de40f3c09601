using SpecFlowAgent.Core.Evidence.Ownership;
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
    private readonly Lazy<Baseline?> baseline = new(() =>
        new MergedInWork(project.Root, tree, session.Id).LoadBaseline()
    );

    private Dictionary<string, string>? hashes;

    public WorkTree Tree => tree;

    public bool HasBaseline => baseline.Value is not null;

    /// <summary>The hash of each file of the work tree, as it was on first use or at <see cref="HashNow"/>.</summary>
    public Dictionary<string, string> Hashes => hashes ??= tree.Hashes();

    /// <summary>
    /// How many tests others have removed or skipped, in work that was merged in since the session began.
    /// </summary>
    public int TestsLostInMerges => baseline.Value?.TestsLostInMerges ?? 0;

    public FileOwners Owners => field ??= new FileOwners(project, session);

    /// <summary>
    /// The files that were edited, added or deleted, so a path may no longer exist. Those of other work are left out.
    /// </summary>
    public List<string> ChangedPaths =>
        field ??= FindChangedPaths().FindAll(path => Owners.OtherOwnerOf(path, tree) is null);

    /// <summary>
    /// Those that its commit takes. Without a baseline, only being named tells them from the user's other work.
    /// </summary>
    public List<string> OwnPaths =>
        ChangedPaths.FindAll(path => Owners.Commits(path) && (HasBaseline || NamedPaths.Contains(path)));

    /// <summary>Every path that the session's tasks and deliverables may mean.</summary>
    public HashSet<string> NamedPaths => field ??= FindNamedPaths();

    /// <summary>The root, then the session's packages.</summary>
    private List<string> BaseFolders => field ??= ["", .. project.PackageScopeOf(session).Packages];

    public void HashNow() => hashes = tree.Hashes();

    /// <summary>The paths that a file name may mean: a task names a file from the root or from its package.</summary>
    public List<string> CandidatePaths(string file) => BaseFolders.ConvertAll(folder => ProjectPath.Join(folder, file));

    /// <summary>Where the file is, or null. A folder of that name counts, since a task may name one.</summary>
    public string? Locate(string file) => CandidatePaths(file).Find(path => Path.Exists(project.Root.FullPath(path)));

    /// <summary>Whether a receipt, the baseline or git has ever seen the file.</summary>
    public bool ExistedBefore(string file, EvidenceLog log) => CandidatePaths(file).Exists(path => WasSeen(path, log));

    /// <summary>The lines that the session added and that hold non-ASCII text or a mark of unfinished code.</summary>
    public IEnumerable<MarkedLine> AddedMarkedLines()
    {
        // One list for all files: a line that only moved to another file is not new.
        var oldKeys = MarkedKeysAtStart();
        foreach (var path in ChangedPaths)
        {
            var lines = MarkedLine.FindIn(path, project.Files.ReadSourceCode(path));
            if (lines.Count > 0 && !HasBaseline)
            {
                var committedText = tree.Git.CommittedText(path) ?? "";
                oldKeys.AddRange(MarkedLine.KeysIn(path, committedText));
            }

            foreach (var line in lines)
            {
                // An old line accounts for one line only, so a second copy of it is new.
                var isOld = oldKeys.Remove(line.Key);
                if (!isOld)
                {
                    yield return line;
                }
            }
        }
    }

    private List<string> FindChangedPaths()
    {
        if (baseline.Value is { } start)
        {
            return WorkTree.Differences(start.Files, Hashes);
        }

        if (tree.Git.IsRepository)
        {
            return tree.ChangedSince();
        }

        // With nothing to compare against, each existing file that the session names counts as changed.
        return [.. Hashes.Keys.Intersect(NamedPaths)];
    }

    private HashSet<string> FindNamedPaths()
    {
        var tasks = session.ReadTasks()?.Tasks ?? [];
        var taskFiles = tasks.SelectMany(task => task.Files);
        var deliverables = session.ReadDeliverables().Select(deliverable => deliverable.Path);
        return [.. taskFiles.Concat(deliverables).SelectMany(CandidatePaths)];
    }

    private bool WasSeen(string path, EvidenceLog log) =>
        log.Receipts.Exists(receipt => receipt.Files?.GetValueOrDefault(path) is not null)
        || baseline.Value?.Files.ContainsKey(path) == true
        || tree.Git.EverHad(path);

    private List<string> MarkedKeysAtStart()
    {
        if (baseline.Value is not { } start)
        {
            return [];
        }

        return [.. ChangedPaths.SelectMany(path => start.Marked.GetValueOrDefault(path, []))];
    }
}
