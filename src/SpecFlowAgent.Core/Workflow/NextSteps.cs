using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Decides the next step from the books alone.</summary>
internal static class NextSteps
{
    public static NextStep For(ProjectView project, string? package = null) =>
        project.Current is { } session ? InSession(project, session)
        : project.Quick is { } track
            ? new(WorkflowStep.Quick, "spec quick next", $"'{track.Title}' is at its {track.Step} step.")
        : BetweenSessions(project, package);

    /// <summary>The stubs still to do, in order. A phase that is marked complete has none, whatever its folder holds.</summary>
    public static IEnumerable<Stub> OpenStubs(ProjectView project) =>
        project
            .OpenFolders.Where(folder =>
                ProgressText.Read(project.State.Phases.Find(phase => phase.Number == folder.Number)?.Status)
                != Progress.Complete
            )
            .SelectMany(folder => folder.Stubs)
            .Where(stub => !project.IsSlotCompleted(stub.Id));

    public static Prerequisite? WaitsFor(ProjectView project, Stub stub) =>
        stub.Prerequisites.Find(required => !project.IsSlotCompleted(required.Id));

    public static Stub? FirstReady(ProjectView project, string? package) =>
        OpenStubs(project)
            .FirstOrDefault(stub =>
                WaitsFor(project, stub) is null && (package is null || stub.PackageScope.Concerns(package))
            );

    /// <summary>The phase after the last one that has stubs or is complete.</summary>
    public static int PhaseToPlan(ProjectView project) =>
        project
            .Phases.FindLast(phase =>
                phase.Folder?.Stubs.Count > 0 || (phase.Entry is not null && phase.Status == Progress.Complete)
            )
            ?.Number + 1
        ?? project.Phases.FirstOrDefault(phase => phase.Status != Progress.Complete)?.Number
        ?? project.Phases.LastOrDefault()?.Number + 1
        ?? 0;

    private static NextStep InSession(ProjectView project, Session session)
    {
        if (project.IsCompleted(session.Id))
        {
            return new(
                WorkflowStep.UpdatePrd,
                $"spec session adopt {session.Id}",
                $"{session.Id} is listed as completed but is still the current session."
            )
            {
                NeedsPerson = true,
            };
        }

        if (session.ReadTasks() is not { } list)
        {
            return new(WorkflowStep.PlanSession, "spec session start", $"{session.Id} has no task list yet.");
        }

        var isUnwritten =
            !list.Tasks.Exists(task => !task.IsOpen)
            && new[] { list.File, session.ReadSpec() }
                .OfType<MarkdownFile>()
                .Any(file => TemplateRenderer.PlaceholderLines(file).Any());
        if (list.Count.Total == 0 || list.Problems.Count > 0 || isUnwritten)
        {
            return new(
                WorkflowStep.PlanSession,
                "spec session ready",
                list.Problems is [var problem, ..]
                    ? $"{session.TasksPath}:{problem.Line}: {problem.Message}"
                    : $"The plan of {session.Id} is not finished."
            );
        }

        if (list.Open is [var first, ..] open)
        {
            return list.Next is { } next
                ? new(
                    WorkflowStep.Implement,
                    "spec task next",
                    $"{open.Count} of {Words.Count(list.Count.Total, "task")} to go; {next.Id} is next."
                )
                : new(
                    WorkflowStep.Implement,
                    "spec task list",
                    $"Every open task is blocked or waits for another. {(open.Find(task => task.Blocked is not null) ?? first).Id}: {open.Select(task => task.Blocked).FirstOrDefault(why => why is not null) ?? "its After line"}"
                );
        }

        var verdict = session.ReadVerdict();
        return verdict == Verdict.Pass && new EvidenceLog(session).IsValidated
            ? new(WorkflowStep.UpdatePrd, "spec session complete --commit", $"{session.Id} has passed validation.")
            : new(
                WorkflowStep.Validate,
                "spec validate",
                verdict == Verdict.Fail
                    ? "The last validation failed."
                    : "Every task is ticked; the session is not validated yet."
            );
    }

    private static NextStep BetweenSessions(ProjectView project, string? package)
    {
        var unrecorded = project.Root.SpecPath("specs");
        if (
            Session
                .In(project.Files, unrecorded, false)
                .FirstOrDefault(session =>
                    session.Id.Phase >= project.State.CurrentPhase
                    && !project.IsSlotCompleted(session.Id)
                    && session.ReadVerdict() == Verdict.Pass
                ) is
            { } finished
        )
        {
            return new(
                WorkflowStep.UpdatePrd,
                $"spec session adopt {finished.Id}",
                $"{finished.Id} looks finished, but state.json does not list it."
            )
            {
                NeedsPerson = true,
            };
        }

        if ((FirstReady(project, package) ?? FirstReady(project, null)) is { } stub)
        {
            return new(
                WorkflowStep.PlanSession,
                package is null || stub.PackageScope.Concerns(package)
                    ? "spec session start"
                    : $"spec session start {stub.Id}",
                $"{stub.Id} is next."
            );
        }

        if (OpenStubs(project).FirstOrDefault() is { } waiting)
        {
            return new(
                WorkflowStep.PlanSession,
                "spec check",
                $"{waiting.Id} waits for {WaitsFor(project, waiting)?.Id}, and no other session can start."
            );
        }

        var hasWork =
            project.Completed.Count > 0
            || project.Phases.Exists(phase => phase.Entry is not null && phase.Status == Progress.Complete);
        if (!hasWork && (project.Prd is null || TemplateRenderer.PlaceholderLines(project.Prd).Any()))
        {
            return new(
                WorkflowStep.CreatePrd,
                "spec phase new NAME --session TITLE",
                $"Write {project.PrdPath} first, then plan its first phase."
            )
            {
                NeedsPerson = true,
            };
        }

        var number = PhaseToPlan(project);
        if (
            project.Phases.Find(phase =>
                phase.Number < number
                && phase.Entry is not null
                && phase.Status == Progress.InProgress
                && phase.SessionCount > 0
                && phase.Completed >= phase.SessionCount
            ) is
            { } unclosed
        )
        {
            return new(
                WorkflowStep.UpdatePrd,
                $"spec session adopt {project.Completed.FindLast(id => id.Phase == unclosed.Number)}",
                $"Every session of phase {unclosed.Number:00} is completed, but the phase is still open."
            )
            {
                NeedsPerson = true,
            };
        }

        var upcoming = project.Phases.Find(phase => phase.Number >= number && phase.Status != Progress.Complete);
        if (upcoming is not null && PhaseSteps.Pending(project) is [var step, ..])
        {
            return new(
                step,
                $"spec phase skip {step.ToName()}",
                $"Before phase {upcoming.Number:00} ({upcoming.Name}) is planned comes {step.ToName()}. The command skips it; `spec phase skip` skips on to phasebuild."
            );
        }

        return upcoming is null && hasWork
            ? new(
                WorkflowStep.Done,
                "spec status",
                "Every phase is complete. For more, extend the PRD with /createprd, then run /phasebuild."
            )
            : new(
                WorkflowStep.PhaseBuild,
                "spec phase new NAME --session TITLE",
                $"Phase {upcoming?.Number ?? number:00}{(upcoming is null ? "" : $" ({upcoming.Name})")} has no sessions yet."
            );
    }
}
