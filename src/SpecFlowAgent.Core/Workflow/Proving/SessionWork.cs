using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Ownership;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>A session's work and its finished tasks, as a proof takes them.</summary>
internal static class SessionWork
{
    /// <summary>All that has changed since it began, less what belongs to other work in progress.</summary>
    public static Work Read(ProjectStore store, Session session)
    {
        var reader = new WorkReader(store.Root, store.Context);
        var work = reader.OfSession(session.Id, new EvidenceLog(session).Ready?.Commit);
        var project = store.Read();
        var owners = new FileOwners(project, session);
        if (owners.Others.Count == 0 && !session.IsQuickTask && !HasUncommittedQuickTask(store, project))
        {
            return work;
        }

        var tree = store.OpenWorkTree();
        var own = work.Files.FindAll(file => owners.OtherOwnerOf(file.Path, tree) is null);
        var ownPaths = own.Select(file => file.Path).ToHashSet();
        var leftOut = new List<LeftOutFile>();
        foreach (var file in reader.Uncommitted())
        {
            if (owners.OtherOwnerOf(file.Path, tree) is { } owner)
            {
                leftOut.Add(new LeftOutFile(file, IsInProgress: true, HowToGetFileOf(owner)));
            }
            else if (!ownPaths.Contains(file.Path))
            {
                leftOut.Add(new LeftOutFile(file, IsInProgress: false, "Commit the earlier changes too."));
            }
            else if (!owners.Commits(file.Path))
            {
                leftOut.Add(new LeftOutFile(file, IsInProgress: true, QuickHints.NameFile(session)));
            }
        }

        return work with
        {
            Files = own,
            LeftOut = leftOut,
        };
    }

    /// <summary>Whether an error only means that no proof can be made here.</summary>
    public static bool IsUnavailable(SpecException error) => error.Code is ProofCodes.NoBase or "too-large";

    /// <summary>The ticked tasks whose work lies after the base.</summary>
    public static List<FinishedTask> FinishedTasks(
        ProjectView project,
        Session session,
        Work work,
        SessionChanges changes
    )
    {
        var log = new EvidenceLog(session);
        var traceability = new Traceability(project);
        var testsByKey = new TestSourceScanner(changes.Tree, project.Files).ByRequirement(
            traceability.Requirements.Prefixes
        );
        var finished = new List<FinishedTask>();
        var tasks = session.ReadTasks()?.Tasks ?? [];
        foreach (var task in tasks.Where(task => task.IsDone && !IsOlder(project, session, log, task)))
        {
            var requirements = traceability.Requirements.ResolveAll(session, task.Covers);
            var claims = requirements.Select(requirement => new Claim(
                requirement.Id,
                traceability.TestsOf(requirement, testsByKey)
            )
            {
                WasVerified = traceability.WasVerifiedBefore(requirement, session),
                HasChanged = traceability.WasStaleBefore(requirement, session),
            });
            var files = task.Files.ConvertAll(name => Locate(name, work, changes));
            finished.Add(
                new FinishedTask(task.Id, task.Text, new Place(session.TasksPath, task.Line), files, [.. claims])
            );
        }

        return finished;
    }

    private static bool HasUncommittedQuickTask(ProjectStore store, ProjectView project) =>
        project.QuickTracks.Exists(track =>
            WorkCommitter.LoadFileList(store, SessionId.OfQuickTask(track.Name)) is not null
        );

    private static string HowToGetFileOf(Session owner) =>
        owner.IsQuickTask
            ? $"First finish that work, with `spec quick done {owner.Id.Name} --commit`."
            : $"If the file is this task's, name it in the task. If not, complete {owner.Id} first.";

    /// <summary>A task names a file from the root or from its package, and may have deleted it.</summary>
    private static string Locate(string name, Work work, SessionChanges changes) =>
        changes.CandidatePaths(name).Find(path => work.Files.Exists(file => file.Path == path))
        ?? changes.Locate(name)
        ?? name;

    /// <summary>Whether it was ticked before spec took the session over, or before the session was reopened.</summary>
    private static bool IsOlder(ProjectView project, Session session, EvidenceLog log, TaskItem task)
    {
        var tick = log.TickOf(task.Id);
        var isAdopted = project.Config.IsAdoptedTick(session.Id, task.Id) && tick is null or { ByHand: true };
        var later = log.Receipts.SkipWhile(receipt => !ReferenceEquals(receipt, tick));
        return isAdopted || later.Any(receipt => receipt.Kind == ReceiptKind.Reopen);
    }
}
