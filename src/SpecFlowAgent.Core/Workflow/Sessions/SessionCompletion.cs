using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.Versions;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Completes the current session, if what was validated is still what is there.</summary>
internal static class SessionCompletion
{
    /// <summary>Stored undo records are recognised by this text, so it must not change.</summary>
    public const string Label = "spec session complete";

    public static WriteResult<CompletedSession> Run(
        ProjectStore store,
        bool shouldCommit,
        string? summary,
        string? message
    )
    {
        WorkCommitter.RequirePossible(store, new CommitOptions(shouldCommit, message), Label);
        var tree = store.OpenWorkTree();
        var written = store.Write(Label, project => Stage(store, project, tree, summary));
        if (SessionId.Parse(written.Result.Session) is not { } id)
        {
            return written;
        }

        if (!written.Result.AlreadyComplete)
        {
            SharedWorkTree.HandOver(store, id);
            written.Result.Remarks.AddRange(SessionClaims.TryMark(store, id, ClaimState.Done));
        }

        if (!shouldCommit)
        {
            return written;
        }

        var commit = WorkCommitter.Commit(store, id, written.Changes, message);
        List<string> remarks = [.. written.Result.Remarks, .. commit.Warnings];
        return written with { Result = written.Result with { Commit = commit, Remarks = remarks } };
    }

    private static CompletedSession Stage(ProjectStore store, ProjectView project, WorkTree tree, string? summary)
    {
        RequireNoQuickTask(store, project);
        if (JustCompletedSession(project) is { } completedId)
        {
            return AlreadyComplete(project, completedId);
        }

        var session = WorkLookup.RequireCurrentSession(project);
        var changes = new SessionChanges(project, session, tree);
        var pass = FreshPassCheck.Require(store, project, session, changes);
        SecurityReview.Require(project, session);
        var bump = new VersionBump(project.Files, new ProjectGraph(store.Root, store.Context));
        var versions = RaiseVersions(project, session, bump);
        SharedWorkTree.RequireNone(changes.Owners.FindNamedByOthers(versions.Select(version => version.File)));
        var ownFiles = changes.OwnPaths;
        var overview = summary is null ? null : UserInput.RequireLine(summary, "summary");
        SessionSummary.Write(project, store.Context, session, ownFiles, versions, pass.Waivers, overview);
        StateWriter.MarkCompleted(project, store.Context, session);
        SessionSync.Stage(project.Files, session.Id, validatedOn: DateOf(pass.Validation));
        WorkCommitter.Prepare(store, session, pass, changes);

        var reviews = (pass.Validation.Reviews ?? []).Select(review => $"To review: {review}");
        List<string> remarks = [.. bump.Remarks, .. reviews];
        if (project.Files.DefersBooks)
        {
            remarks.Add(
                "Once it is committed, merge its branch, or run `spec session land`. "
                    + "On the default branch, `spec check --fix` folds the books."
            );
        }

        return Completed(project.Reload(), session.Id, versions, remarks);
    }

    private static void RequireNoQuickTask(ProjectStore store, ProjectView project)
    {
        if (project.Current is null && project.ActiveQuickTracks is [var track, ..] && !IsCommitPending(store, project))
        {
            throw SpecException.Refused(
                "quick-in-progress",
                $"The work in hand is the quick task '{track.Title}', not a session.",
                $"Go on with `{NextSteps.For(project).Command}`."
            );
        }
    }

    /// <summary>A quick task does not stand in the way of the commit of the session before it.</summary>
    private static bool IsCommitPending(ProjectStore store, ProjectView project) =>
        SessionId.Parse(JustCompletedSession(project) ?? "") is { } id
        && WorkCommitter.LoadFileList(store, id) is not null;

    /// <summary>The session that was completed last, if none was started since: the command is a repeat.</summary>
    private static string? JustCompletedSession(ProjectView project)
    {
        var lastEntry = project.State.History.LastOrDefault();
        if (project.Current is not null || lastEntry is not { Status: HistoryStatus.Completed, Session: { } id })
        {
            return null;
        }

        return project.State.Completed.Contains(id) ? id : null;
    }

    private static List<VersionChange> RaiseVersions(ProjectView project, Session session, VersionBump bump)
    {
        // A team's versions are raised when its books are folded.
        if (!project.Config.VersionBump || project.Files.DefersBooks)
        {
            return [];
        }

        return bump.Stage([PackageNames.VersionedFolders(project, session)]);
    }

    private static string? DateOf(Receipt receipt)
    {
        if (receipt.At is not { } timestamp)
        {
            return null;
        }

        var length = Math.Min("yyyy-MM-dd".Length, timestamp.Length);
        return timestamp[..length];
    }

    private static CompletedSession AlreadyComplete(ProjectView project, string id) =>
        new(
            id,
            AlreadyComplete: true,
            PhaseComplete: false,
            Versions: [],
            Commit: null,
            Remarks: [],
            NextSteps.For(project)
        );

    private static CompletedSession Completed(
        ProjectView project,
        SessionId id,
        List<VersionChange> versions,
        List<string> remarks
    )
    {
        var phase = project.Phases.Find(each => each.Number == id.Phase);
        return new CompletedSession(
            id.Text,
            AlreadyComplete: false,
            PhaseComplete: phase?.Status == Progress.Complete,
            versions,
            Commit: null,
            remarks,
            NextSteps.For(project)
        );
    }
}
