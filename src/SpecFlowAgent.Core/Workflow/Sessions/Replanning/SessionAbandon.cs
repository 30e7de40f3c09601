using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Core.Workflow.Sessions.Replanning;

/// <summary>Gives a session up. Its folder is archived; its stub stays for another try unless it is dropped.</summary>
internal static class SessionAbandon
{
    /// <param name="store">The project.</param>
    /// <param name="asked">The session as the user named it; null for the current one.</param>
    /// <param name="why">The reason, for the history.</param>
    /// <param name="dropStub">Whether to take the session out of the plan too.</param>
    public static WriteResult<ReplanResult> Run(ProjectStore store, string? asked, string? why, bool dropStub)
    {
        var written = store.Write("spec session abandon", project =>
            Stage(project, store.Context, asked, why, dropStub)
        );
        if (written.Changes.Count > 0 && SessionId.Parse(written.Result.Session) is { } id)
        {
            written.Result.Remarks.AddRange(SessionClaims.TryMark(store, id, ClaimState.Released));
        }

        return written;
    }

    private static ReplanResult Stage(
        ProjectView project,
        RunContext context,
        string? asked,
        string? why,
        bool dropStub
    )
    {
        var id = asked is null ? DefaultSession(project) : WorkLookup.ResolveSessionId(project, asked);
        RequireNotCompleted(project, id);
        // Read before anything is staged, while the phase still has this session.
        var sessionCount = project.Phases.Find(phase => phase.Number == id.Phase)?.SessionCount ?? 1;
        var session = project.SessionAt(id);
        var stub = project.IsSlotCompleted(id) ? null : project.FindStub(id);
        var stubToDrop = dropStub ? stub : null;
        var isStarted = project.Current == session || session.Exists;
        if (!isStarted && stubToDrop is null)
        {
            return NothingChanged(project, id, stub);
        }

        MarkAbandoned(project, context, session, why);
        var remarks = new List<string>();
        if (session.Exists)
        {
            var archivePath = project.Files.Move(session.Path, ArchivePath(project, session));
            remarks.Add($"Its files are in {archivePath}; the code it changed is untouched.");
        }

        if (stubToDrop is not null)
        {
            var phaseArchivePath = Drop(project, stubToDrop, sessionsLeft: sessionCount - 1);
            remarks.AddRange(DropRemarks(project, stubToDrop, phaseArchivePath));
        }

        return ReplanResult.Of(project, id, DescribeOutcome(id, stub, dropStub), remarks);
    }

    /// <summary>The current session, or else the one just abandoned, so that repeating is harmless.</summary>
    private static SessionId DefaultSession(ProjectView project)
    {
        if (project.State.CurrentSession is { } current)
        {
            return current;
        }

        var lastEntry = project.State.History.LastOrDefault();
        if (lastEntry?.Status == HistoryStatus.Abandoned && SessionId.Parse(lastEntry.Session) is { } abandoned)
        {
            return abandoned;
        }

        throw SpecException.Refused(
            "no-session",
            "No session is in progress.",
            "Name one, as in `spec session abandon ID --drop`; `spec status` lists them."
        );
    }

    private static void RequireNotCompleted(ProjectView project, SessionId id)
    {
        if (project.IsCompleted(id))
        {
            var fix = $"Run `spec session reopen {id}` first.";
            throw SpecException.Refused("session-completed", $"{id} is complete.", fix);
        }
    }

    private static ReplanResult NothingChanged(ProjectView project, SessionId id, Stub? stub)
    {
        var remarks = new List<string>();
        if (stub is not null)
        {
            remarks.Add("Add --drop to take it out of the plan.");
        }

        return ReplanResult.Of(project, id, $"{id} is not in progress, so nothing changed.", remarks);
    }

    private static void MarkAbandoned(ProjectView project, RunContext context, Session session, string? why)
    {
        var note = why is null ? null : Words.ToSingleLine(why);
        StateWriter.AppendHistory(project, context, session, HistoryStatus.Abandoned, note);
        if (project.Current == session)
        {
            StateWriter.ClearCurrentSession(project);
        }

        SessionSync.Stage(project.Files, session.Id);
    }

    /// <summary>Archives a stub, and takes it out of its tracker and its phase's count.</summary>
    public static void StageDrop(ProjectView project, Stub stub, int sessionsLeft)
    {
        var phase = stub.Id.Phase;
        if (!stub.IsWritten)
        {
            project.Files.Write(stub.Path, stub.Text);
        }

        project.Files.Move(stub.Path, project.DroppedStubPath(stub.Id));
        if (project.FindPhaseFolder(phase) is { } folder)
        {
            // The row under a number that two stubs share may be the other's.
            var hasTwin = folder.Stubs.Exists(other =>
                other.Path != stub.Path && other.FileId.Slot == stub.FileId.Slot
            );
            MarkdownFile.Edit(project.Files, folder.TrackerPath, tracker =>
                hasTwin ? [] : TrackerWriter.RemoveRow(tracker, stub.Id)
            );
        }

        StateWriter.SetPhaseMember(project, phase, "session_count", sessionsLeft);
    }

    /// <returns>Where the phase's folder went, if that completed the phase.</returns>
    private static string? Drop(ProjectView project, Stub stub, int sessionsLeft)
    {
        var entry = new TeamEntry(TeamEntryKind.Dropped) { Session = stub.Id.Text };
        TeamEntries.Apply(project.Files, entry, () => StageDrop(project, stub, sessionsLeft));
        return PhaseSync.Stage(project.Files, stub.Id.Phase);
    }

    /// <summary>Two people may each abandon one session, so in a team each attempt gets a folder of its own.</summary>
    private static string ArchivePath(ProjectView project, Session session)
    {
        if (!project.Files.DefersBooks)
        {
            return project.Root.SpecPath($"archive/sessions/{session.Id}");
        }

        var checkout = Convert.ToUInt32(Checkout.IdOf(project.Root.Directory), 16) % 100_000;
        var attempts = project.Sessions.Count(other => other.Id == session.Id) % 10;
        return project.Root.SpecPath($"archive/abandoned/{session.Id}.{checkout}{attempts}");
    }

    private static List<string> DropRemarks(ProjectView project, Stub stub, string? phaseArchivePath)
    {
        var remarks = new List<string>();
        if (phaseArchivePath is not null)
        {
            remarks.Add($"That completes phase {stub.Id.Phase:00}, whose folder is now {phaseArchivePath}.");
        }

        if (stub.File.FindHeaderLabel("Requirements") is { } requirements)
        {
            remarks.Add($"It was to deliver {requirements.Value}. Plan that elsewhere, or take it out of the PRD.");
        }

        var dependents = project.Stubs.Where(other => other.Prerequisites.Exists(required => required.Id == stub.Id));
        foreach (var dependent in dependents)
        {
            remarks.Add($"{dependent.Path} still names it as a prerequisite; delete that line.");
        }

        return remarks;
    }

    private static string DescribeOutcome(SessionId id, Stub? stub, bool dropStub)
    {
        if (stub is null)
        {
            return $"Abandoned {id}.";
        }

        return dropStub
            ? $"Abandoned {id} and took it out of the plan."
            : $"Abandoned {id}; its stub stays in the plan.";
    }
}
