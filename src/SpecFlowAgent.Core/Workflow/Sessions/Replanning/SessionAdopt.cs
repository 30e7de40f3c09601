using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Sessions.Replanning;

/// <summary>Records a session that was finished without spec. It is marked as adopted: nothing checked it.</summary>
internal static class SessionAdopt
{
    public static WriteResult<ReplanResult> Run(ProjectStore store, string asked) =>
        store.Write("spec session adopt", project => Stage(project, store.Context, asked));

    public static ReplanResult Stage(ProjectView project, RunContext context, string asked)
    {
        var id = PreferCompletedId(project, ResolveId(project, asked));
        var session = project.FindSession(id) ?? project.SessionAt(id);
        if (WouldSkipValidation(project, session))
        {
            throw SpecException.Refused(
                "session-has-receipts",
                $"{id} was worked on with spec, so adopting it would skip its validation.",
                $"Run `spec session start {id}`, `spec validate`, then `spec session complete`."
            );
        }

        var wasCompleted = project.IsCompleted(id);
        StateWriter.MarkCompleted(project, context, session, StateWriter.AdoptedNote);
        var isValidated = wasCompleted && new EvidenceLog(session).LastValidation?.Result == Verdict.Pass;
        if (!project.Config.IsAdopted(id) && !isValidated)
        {
            AdoptedWork.AddSession(project, id);
        }

        SessionSync.Stage(project.Files, id);
        var outcome = isValidated
            ? $"{id} is complete and has passed validation, so it needs no adopting."
            : $"Recorded {id} as completed without spec's checks.";
        return ReplanResult.Of(project, id, outcome, OpenTaskRemarks(session));
    }

    private static SessionId ResolveId(ProjectView project, string asked)
    {
        // A phase without stubs has no list to look in, so any full id in it is accepted.
        if (SessionId.Parse(asked) is { } fullId && IsPhaseWithoutStubs(project, fullId.Phase))
        {
            return fullId;
        }

        return WorkLookup.ResolveSessionId(project, asked);
    }

    private static bool IsPhaseWithoutStubs(ProjectView project, int number) =>
        project.Phases.Exists(phase => phase.Number == number && !PlanOrder.HasStubs(phase));

    /// <summary>An id with no folder stands for the session that was completed under its number, if any.</summary>
    private static SessionId PreferCompletedId(ProjectView project, SessionId id)
    {
        if (project.IsCompleted(id) || project.FindSession(id) is not null)
        {
            return id;
        }

        return project.Completed.Find(completed => project.PlaceOf(completed) == project.PlaceOf(id)) ?? id;
    }

    private static bool WouldSkipValidation(ProjectView project, Session session)
    {
        if (project.IsCompleted(session.Id))
        {
            return false;
        }

        // Abandoning it first changes nothing: its attempts keep their receipts, and this checkout its baseline.
        var attempts = project
            .Sessions.Where(other => project.PlaceOf(other.Id) == project.PlaceOf(session.Id))
            .Append(session)
            .ToList();
        if (attempts.Exists(attempt => project.Files.Exists(attempt.EvidencePath)) || WasSplitOff(project, session.Id))
        {
            return true;
        }

        var wasStarted =
            project.Current == session
            || attempts.Exists(attempt => Baseline.Load(project.Root, attempt.Id) is not null);
        return wasStarted && !WasStartedWithoutSpec(project, session.Id);
    }

    /// <summary>Its tasks come from a plan that was under proof.</summary>
    private static bool WasSplitOff(ProjectView project, SessionId id)
    {
        var logs = project.Sessions.Select(session => new EvidenceLog(session));
        return project.Config.IsProofOn
            && logs.Any(log => log.OfKind(ReceiptKind.Split).Any(split => split.Why == id.Text));
    }

    private static bool WasStartedWithoutSpec(ProjectView project, SessionId id) =>
        project.Config.IsAdopted(id) || project.Config.AdoptedTicks.ContainsKey(id.Text);

    private static List<string> OpenTaskRemarks(Session session)
    {
        if (session.IsArchived || session.ReadTasks()?.Open is not { Count: > 0 } open)
        {
            return [];
        }

        return [$"Still open, and `spec check` will say so: {Words.CommaList(open.Select(task => task.Id))}."];
    }
}
