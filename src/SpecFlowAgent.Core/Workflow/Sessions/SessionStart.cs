using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Requirements;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Makes a session the current one and scaffolds the files it lacks.</summary>
internal static class SessionStart
{
    /// <param name="store">The project.</param>
    /// <param name="asked">The session as the user named it; null for the current one, or else the next.</param>
    /// <param name="package">The monorepo package whose next session is meant.</param>
    public static WriteResult<StartedSession> Run(ProjectStore store, string? asked, string? package) =>
        store.Write("spec session start", project => ChooseAndStage(store, project, asked, package));

    /// <summary>Notes the work tree as it is now, so that the session's changes can be told from older ones.</summary>
    /// <param name="store">The project.</param>
    /// <param name="project">It as it was before the session was started or reopened.</param>
    /// <param name="id">The session.</param>
    public static void RecordBaseline(ProjectStore store, ProjectView project, SessionId id)
    {
        // A session that is taken up again at once still owns what it changed before.
        var last = project.State.History.LastOrDefault();
        var isTakenUpAgain =
            last is { Status: HistoryStatus.Completed or HistoryStatus.Abandoned } && last.Session == id.Text;
        if (store.Context.DryRun || (isTakenUpAgain && Baseline.Load(store.Root, id) is not null))
        {
            return;
        }

        var tree = store.OpenWorkTree();
        var baseline = Baseline.Take(tree, new FileStore(store.Root));
        if (id.IsQuickTask)
        {
            baseline = baseline with { Beside = project.Current?.Id.Text };
        }

        if (
            last?.Status == HistoryStatus.Abandoned
            && SessionId.Parse(last.Session) is { } abandoned
            && Baseline.Load(store.Root, abandoned) is { } earlier
        )
        {
            baseline = baseline with
            {
                LeftByAbandoned =
                [
                    .. WorkTree.Differences(earlier.Files, baseline.Files).Union(earlier.LeftByAbandoned ?? []),
                ],
            };
        }

        var others = project.OpenWork.Select(work => work.Id).Where(other => other != id);
        BaseFiles.DeleteAllBut(store.Root, others);

        // Before the first commit, that is every file.
        if (baseline.Commit is not null || project.Config.IsProofOn)
        {
            new BaseFiles(store.Root, store.Context, id).Save(baseline, tree);
        }

        baseline.Save(store.Root, id);
    }

    /// <summary>Stages the start of this session, without asking whether it may start.</summary>
    public static StartedSession Stage(ProjectView project, RunContext context, SessionId id)
    {
        var session = project.SessionAt(id);
        var isResumed = project.Current == session;
        if (!isResumed)
        {
            StateWriter.SetCurrentSession(project, id);
        }

        // Looked up once the session is current, so that an unwritten stub takes its id.
        var stub = project.Reload().FindStub(id);
        if (stub is { IsWritten: false })
        {
            StubWriter.WriteOut(project, context, stub);
        }

        SessionScaffold.Write(project, context, session, stub);

        List<string> archived = [];
        if (!isResumed)
        {
            StateWriter.AppendHistory(project, context, session, HistoryStatus.Planned);
            archived = project.Files.DefersBooks ? [] : ArchiveOldSessions(project, id.Phase, project.Sessions);
        }

        if (!isResumed || stub is { IsWritten: false })
        {
            SessionSync.Stage(project.Files, id);
        }

        return new StartedSession(
            Session: id.Text,
            Resumed: isResumed,
            Stub: stub?.Path,
            Spec: session.SpecPath,
            Tasks: session.TasksPath,
            TaskTag: id.Tag,
            Archived: archived,
            Next: NextSteps.For(project.Reload())
        );
    }

    /// <summary>The session that would be started here, or the refusal.</summary>
    public static SessionId Choose(ProjectStore store, ProjectView project, string? asked, string? package)
    {
        if (project.State.CurrentSession is not { } current)
        {
            return ChooseBesideCurrent(store, project, asked, package);
        }

        RequireKnownPackage(store, project, package);
        var isCurrent = asked is null || WorkLookup.ResolveSessionId(project, asked) == current;
        return isCurrent ? current : throw WorkLookup.StillInProgress(current);
    }

    /// <summary>The same for another checkout, where this one's session is not in the way.</summary>
    public static SessionId ChooseBesideCurrent(ProjectStore store, ProjectView project, string? asked, string? package)
    {
        var packagePath = RequireKnownPackage(store, project, package);
        return asked is null ? ChooseNext(project, packagePath) : ChooseNamed(project, asked);
    }

    private static string? RequireKnownPackage(ProjectStore store, ProjectView project, string? package)
    {
        var packagePath = store.ActivePackage(project, package)?.Path;
        if (package is not null && packagePath is not null && !IsKnownPackage(project, packagePath))
        {
            throw PackageNames.Unknown(package, PackageNames.AllFolders(project, gates: []));
        }

        return packagePath;
    }

    private static StartedSession ChooseAndStage(
        ProjectStore store,
        ProjectView project,
        string? asked,
        string? package
    )
    {
        var id = Choose(store, project, asked, package);
        var isUnderWay = project.Current is { Exists: true };
        var started = Stage(project, store.Context, id);
        if (!isUnderWay)
        {
            RecordBaseline(store, project, id);
        }

        return started;
    }

    private static bool IsKnownPackage(ProjectView project, string folder) =>
        PackageNames.Exists(project, folder)
        || project.AllStubs.Exists(stub => stub.PackageScope.Packages.Contains(folder));

    private static SessionId ChooseNamed(ProjectView project, string asked)
    {
        var id = WorkLookup.ResolveSessionId(project, asked);
        if (project.IsSlotCompleted(id))
        {
            throw SpecException.Refused(
                "session-completed",
                $"{id} is already complete.",
                $"Run `spec session reopen {id}` to work on it again."
            );
        }

        RequirePrerequisites(project, project.FindStub(id));
        return id;
    }

    private static SessionId ChooseNext(ProjectView project, string? package)
    {
        // If none is ready, take one that waits, so that the refusal can name its prerequisite.
        var stub = PlanOrder.FirstReady(project, package)
            ?? PlanOrder.OpenStubs(project).FirstOrDefault(open => PlanOrder.Concerns(open, package));
        RequirePrerequisites(project, stub);

        // Work on this stub may already have a folder under a slightly different name.
        var id = stub?.Id ?? throw NothingToStart(project, package);
        var existing = project.Sessions.Find(session =>
            !session.IsArchived && project.PlaceOf(session.Id) == project.PlaceOf(id)
        );
        return existing?.Id ?? id;
    }

    private static void RequirePrerequisites(ProjectView project, Stub? stub)
    {
        if (stub is not null && PlanOrder.OpenPrerequisite(project, stub) is { } required)
        {
            throw SpecException.Refused(
                "prerequisite-open",
                $"{stub.Id} needs {required.Id}, which is not complete.",
                $"Run `spec session start {required.Id}` first, or delete that prerequisite.",
                stub.Path,
                required.Line
            );
        }
    }

    private static SpecException NothingToStart(ProjectView project, string? package)
    {
        if (ChangedRequirements.FindUnplanned(project) is [var changed, ..])
        {
            return SpecException.Refused(
                "no-stub",
                $"No planned session is left to start, but {changed.Id} has changed.",
                $"Run `spec session add TITLE --requirement {changed.Id}`, with a title that says what changes."
            );
        }

        var forPackage = package is null ? "" : $" for {package}";
        return SpecException.Refused(
            "no-stub",
            $"No planned session{forPackage} is left to start.",
            "Run `spec phase new NAME --session TITLE` for the next phase, "
                + "or `spec session add TITLE` to extend this one."
        );
    }

    /// <summary>Archives the sessions that are older than the previous phase, and returns where they went.</summary>
    public static List<string> ArchiveOldSessions(ProjectView project, int currentPhase, IEnumerable<Session> sessions)
    {
        var previousPhase = currentPhase - 1;
        var archived = new List<string>();
        foreach (var old in sessions.Where(session => !session.IsArchived && session.Id.Phase < previousPhase))
        {
            var archivePath = project.Files.Move(old.Path, project.Root.SpecPath($"archive/sessions/{old.Id}"));
            archived.Add(archivePath);
        }

        return archived;
    }
}
