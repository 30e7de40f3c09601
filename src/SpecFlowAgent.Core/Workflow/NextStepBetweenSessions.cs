using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>
/// The next step while no session is current. Each situation gives its step, or null if the project is not in it.
/// </summary>
internal static class NextStepBetweenSessions
{
    private const string NewPhaseCommand = "spec phase new NAME --session TITLE";

    public static NextStep For(ProjectView project, string? package) =>
        FinishedSessionIsNotRecorded(project)
        ?? SessionIsReady(project, package)
        ?? OthersHaveTheRest(project)
        ?? EveryOpenSessionWaits(project)
        ?? PrdIsUnwritten(project)
        ?? FinishedPhaseIsStillOpen(project)
        ?? StepBetweenPhasesIsPending(project)
        ?? EveryPhaseIsComplete(project)
        ?? PhaseHasNoSessions(project);

    private static NextStep? FinishedSessionIsNotRecorded(ProjectView project)
    {
        // In a team, such a folder is someone's work in progress.
        if (project.Files.DefersBooks)
        {
            return null;
        }

        var sessions = Session.In(project.Files, project.Root.SpecPath("specs"), isArchived: false);
        var finished = sessions
            .Where(session => session.Id.Phase >= project.State.CurrentPhase && !project.IsSlotCompleted(session.Id))
            .FirstOrDefault(session => session.ReadVerdict() == Verdict.Pass);
        if (finished is null)
        {
            return null;
        }

        return NextStep.Adopt(finished.Id, $"{finished.Id} looks finished, but state.json does not list it.");
    }

    private static NextStep? SessionIsReady(ProjectView project, string? package)
    {
        var stub = PlanOrder.FirstReady(project, package) ?? PlanOrder.FirstReady(project, package: null);
        if (stub is null)
        {
            return null;
        }

        // Without an id, the command would look only at the sessions of this package.
        var command = PlanOrder.Concerns(stub, package) ? "spec session start" : $"spec session start {stub.Id}";
        return new NextStep(WorkflowStep.PlanSession, command, $"{stub.Id} is next.");
    }

    private static NextStep? OthersHaveTheRest(ProjectView project)
    {
        if (project.HeldByOthers is not [var first, ..] || !PlanOrder.OpenStubs(project).Any())
        {
            return null;
        }

        var reason = $"No session is free to start: {first}.";
        var command = first.State == ClaimState.Done ? $"spec session land {first.Session}" : "spec session claims";
        return new NextStep(WorkflowStep.PlanSession, command, reason) { NeedsPerson = true };
    }

    private static NextStep? EveryOpenSessionWaits(ProjectView project)
    {
        if (PlanOrder.OpenStubs(project).FirstOrDefault() is not { } waiting)
        {
            return null;
        }

        var required = PlanOrder.OpenPrerequisite(project, waiting);
        var reason = $"{waiting.Id} waits for {required?.Id}, and no other session can start.";
        return new NextStep(WorkflowStep.PlanSession, "spec check", reason);
    }

    private static NextStep? PrdIsUnwritten(ProjectView project)
    {
        if (HasCompletedWork(project))
        {
            return null;
        }

        if (project.Prd is { } prd && !TemplateRenderer.FindPlaceholderLines(prd).Any())
        {
            return null;
        }

        if (project.Phases.Count == 0 && ConventionsDraft.IsUntouched(project))
        {
            const string Why =
                "Confirm the gates, and fit CONVENTIONS.md to the code. Then comes /createprd, or /quick.";
            return new NextStep(WorkflowStep.InitSpec, "spec map", Why) { NeedsPerson = true };
        }

        var reason = $"Write {project.PrdPath} first, then plan its first phase.";
        return new NextStep(WorkflowStep.CreatePrd, NewPhaseCommand, reason) { NeedsPerson = true };
    }

    private static NextStep? FinishedPhaseIsStillOpen(ProjectView project)
    {
        var phaseToPlan = PlanOrder.PhaseToPlan(project);
        var stillOpen = project
            .Phases.Where(phase => phase.Number < phaseToPlan)
            .Where(phase => phase.Entry is not null && phase.Status == Progress.InProgress)
            .FirstOrDefault(PlanOrder.HasCompletedAllSessions);
        if (stillOpen is null)
        {
            return null;
        }

        var lastSession = project.Completed.FindLast(id => id.Phase == stillOpen.Number);
        var reason = $"Every session of phase {stillOpen.Number:00} is completed, but the phase is still open.";
        return NextStep.Adopt(lastSession, reason);
    }

    private static NextStep? StepBetweenPhasesIsPending(ProjectView project)
    {
        if (UpcomingPhase(project) is not { } upcoming || PhaseSteps.Pending(project) is not [var step, ..])
        {
            return null;
        }

        var reason =
            $"Before phase {upcoming.Number:00} ({upcoming.Name}) is planned comes {step.ToName()}. "
            + "The command skips it; `spec phase skip` skips on to phasebuild. "
            + "This is also the time to try the product yourself.";
        return new NextStep(step, $"spec phase skip {step.ToName()}", reason);
    }

    private static NextStep? EveryPhaseIsComplete(ProjectView project)
    {
        if (UpcomingPhase(project) is not null || !HasCompletedWork(project))
        {
            return null;
        }

        var reason = "Every phase is complete. For more, extend the PRD with /createprd, then run /phasebuild.";
        return new NextStep(WorkflowStep.Done, "spec status", reason);
    }

    private static NextStep PhaseHasNoSessions(ProjectView project)
    {
        var upcoming = UpcomingPhase(project);
        var number = upcoming?.Number ?? PlanOrder.PhaseToPlan(project);
        var name = upcoming is null ? "" : $" ({upcoming.Name})";
        var lack = upcoming is { SessionCount: > 0 }
            ? $"is to have {Words.Quantity(upcoming.SessionCount, "session")}, and none is planned yet"
            : "has no sessions yet";
        var tryOut = HasCompletedWork(project)
            ? " First try the product yourself: what you find belongs in this phase."
            : "";
        return new NextStep(WorkflowStep.PhaseBuild, NewPhaseCommand, $"Phase {number:00}{name} {lack}.{tryOut}");
    }

    private static bool HasCompletedWork(ProjectView project) =>
        project.Completed.Count > 0 || project.Phases.Exists(PlanOrder.IsCompleteInState);

    /// <summary>The first phase that is listed, in the PRD or the state, and still has to be planned.</summary>
    private static Phase? UpcomingPhase(ProjectView project)
    {
        var phaseToPlan = PlanOrder.PhaseToPlan(project);
        return project.Phases.Find(phase => phase.Number >= phaseToPlan && phase.Status != Progress.Complete);
    }
}
