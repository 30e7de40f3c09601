using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Core.Workflow.Sessions.Replanning;

/// <summary>Makes a completed session the current one again. Its ticks stay; it needs a new validation.</summary>
internal static class SessionReopen
{
    /// <param name="store">The project.</param>
    /// <param name="asked">The session as the user named it; null for the last one completed.</param>
    public static WriteResult<ReplanResult> Run(ProjectStore store, string? asked)
    {
        var written = store.Write("spec session reopen", project => Stage(store, project, asked));
        if (written.Changes.Count > 0 && SessionId.Parse(written.Result.Session) is { } id)
        {
            written.Result.Remarks.AddRange(SessionClaims.TryMark(store, id, ClaimState.Held));
        }

        return written;
    }

    private static ReplanResult Stage(ProjectStore store, ProjectView project, string? asked)
    {
        var named = asked is null ? DefaultSession(project) : WorkLookup.ResolveSessionId(project, asked);
        var current = project.State.CurrentSession;
        if (current is not null && current != named)
        {
            throw WorkLookup.StillInProgress(current);
        }

        if (current == named && !project.IsCompleted(named))
        {
            return ReplanResult.Of(project, named, $"{named} is already open.");
        }

        var id = RequireCompleted(project, named);
        var session = project.SessionAt(id);
        SessionStart.RecordBaseline(store, project, id);
        if (project.FindSession(id) is { IsArchived: true } archived)
        {
            project.Files.Move(archived.Path, session.Path);
        }

        project = PhaseSync.Unarchive(project, id.Phase);
        MarkReopened(project, store.Context, session);
        SessionSync.Stage(project.Files, id);

        return ReplanResult.Of(project, id, $"Reopened {id}.");
    }

    private static SessionId DefaultSession(ProjectView project) =>
        project.State.CurrentSession
        ?? project.Completed.LastOrDefault()
        ?? throw SpecException.Refused(
            "no-session",
            "No session has been completed yet.",
            "Run `spec status` to see what comes next."
        );

    /// <summary>The id under which the session was completed, whose name may differ from its stub's.</summary>
    private static SessionId RequireCompleted(ProjectView project, SessionId id) =>
        project.Completed.Find(completed => completed == id)
        ?? project.Completed.Find(completed => project.PlaceOf(completed) == project.PlaceOf(id))
        ?? throw SpecException.Refused(
            "session-not-completed",
            $"{id} is not complete.",
            $"Run `spec session start {id}`."
        );

    private static void MarkReopened(ProjectView project, RunContext context, Session session)
    {
        StateWriter.RemoveFromCompleted(project, session.Id);
        StateWriter.SetCurrentSession(project, session.Id);
        StateWriter.AppendHistory(project, context, session, HistoryStatus.Planned, note: "reopened");

        // The ticks that it has stay adopted, but further work is checked.
        if (project.Config.AdoptedSessions.Contains(session.Id.Text))
        {
            AdoptedWork.RemoveSession(project, session.Id);
            AdoptedWork.RecordTicks(project, session);
        }

        if (project.Files.Exists(session.EvidencePath))
        {
            new EvidenceLog(session).Append(new Receipt(ReceiptKind.Reopen), context);
        }
    }
}
