using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Ownership;

/// <summary>
/// Tells the files of one piece of work from those of the others in progress. A quick task owns the files that it
/// names. A session owns those that it names, and any other that changes and that no quick task names.
/// </summary>
internal sealed class FileOwners(ProjectView project, Session work)
{
    private readonly Dictionary<SessionId, HashSet<string>> namedByWork = [];
    private readonly Dictionary<SessionId, Baseline?> baselines = [];

    /// <summary>The other work in progress.</summary>
    public List<Session> Others { get; } = project.OpenWork.FindAll(other => other.Id != work.Id);

    /// <summary>The files that the work itself names.</summary>
    public IReadOnlySet<string> Named => NamedBy(work);

    /// <summary>The other work that a changed file belongs to; null if there is none.</summary>
    /// <param name="path">The file.</param>
    /// <param name="tree">Where its present contents are looked up.</param>
    public Session? OtherOwnerOf(string path, WorkTree tree)
    {
        if (Others.Count == 0 || NamedBy(work).Contains(path))
        {
            return null;
        }

        if (Others.Find(other => Claims(other, path)) is { } owner)
        {
            return owner;
        }

        var session = Others.Find(other => !other.IsQuickTask);
        if (session is null || BaselineOf(session) is not { } start)
        {
            return null;
        }

        return start.Files.GetValueOrDefault(path) == tree.HashOf(path) ? null : session;
    }

    /// <summary>
    /// Whether the work's commit takes a file that it changed. A quick task that names none takes all.
    /// </summary>
    public bool Commits(string path) => !work.IsQuickTask || NamedBy(work).Count == 0 || NamedBy(work).Contains(path);

    /// <summary>Those of these files that other work names.</summary>
    public List<FileOverlap> FindNamedByOthers(IEnumerable<string> paths) =>
        [
            .. paths.SelectMany(path =>
                Others.Where(other => Claims(other, path)).Select(other => new FileOverlap(path, other))
            ),
        ];

    /// <summary>The files that the work names, though other work names them too or had changed them.</summary>
    public List<FileOverlap> FindOverlaps()
    {
        if (Others.Count == 0)
        {
            return [];
        }

        var named = NamedBy(work).Order(StringComparer.Ordinal).ToList();
        var overlaps = FindNamedByOthers(named);
        if (project.Current is { } session)
        {
            var taken = named.Where(path => HadSessionChanged(work, path));
            overlaps.AddRange(taken.Select(path => new FileOverlap(path, session)));
        }

        return [.. overlaps.Distinct()];
    }

    private bool Claims(Session other, string path) => NamedBy(other).Contains(path) && !HadSessionChanged(other, path);

    /// <summary>A quick task's proof cannot see what the session did to a file before the task began.</summary>
    private bool HadSessionChanged(Session quickTask, string path)
    {
        if (project.Current is not { } session || BaselineOf(quickTask) is not { } taskStart)
        {
            return false;
        }

        return taskStart.Beside == session.Id.Text
            && BaselineOf(session) is { } sessionStart
            && sessionStart.Files.GetValueOrDefault(path) != taskStart.Files.GetValueOrDefault(path);
    }

    private Baseline? BaselineOf(Session session)
    {
        if (!baselines.TryGetValue(session.Id, out var baseline))
        {
            baseline = Baseline.Load(project.Root, session.Id);
            baselines[session.Id] = baseline;
        }

        return baseline;
    }

    private HashSet<string> NamedBy(Session session)
    {
        if (!namedByWork.TryGetValue(session.Id, out var paths))
        {
            paths = session.IsQuickTask ? ReadQuickTasksFiles(session) : ReadSessionsFiles(session);
            namedByWork[session.Id] = paths;
        }

        return paths;
    }

    /// <summary>A file may have a name that does not look like one, such as <c>bin/deploy</c>.</summary>
    private static HashSet<string> ReadQuickTasksFiles(Session quickTask)
    {
        var tasks = (quickTask.ReadTasks()?.Tasks ?? []).Where(task => !task.IsDropped);
        return [.. tasks.SelectMany(task => task.Files.Concat(TaskFiles.FinalCodeSpans(task.Text)))];
    }

    private HashSet<string> ReadSessionsFiles(Session session)
    {
        var tasks = session.ReadTasks()?.Tasks ?? [];
        var dropped = tasks.Where(task => task.IsDropped).SelectMany(task => task.Files);
        var deliverables = session.ReadDeliverables().Select(deliverable => deliverable.Path).Except(dropped);
        var names = tasks.Where(task => !task.IsDropped).SelectMany(task => task.Files).Concat(deliverables);
        var packages = project.PackageScopeOf(session).Packages;
        return [.. names.SelectMany(name => PathsMeantBy(name, packages))];
    }

    /// <summary>A name is from the root or from a package. While no such file exists, it may be either.</summary>
    private List<string> PathsMeantBy(string name, List<string> packages)
    {
        List<string> candidates = [name, .. packages.Select(package => ProjectPath.Join(package, name))];
        var existing = candidates.FindAll(project.Files.Exists);
        return existing.Count > 0 ? existing : candidates;
    }
}
