using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary><c>spec carryforward</c>: gathers what a phase taught, and stores what the agent makes of it.</summary>
internal static class CarryForwardOperations
{
    /// <param name="project">The project.</param>
    /// <param name="requestedPhase">The phase, or null for the latest.</param>
    public static PhaseRecord Gather(ProjectView project, int? requestedPhase)
    {
        var phase = requestedPhase ?? LatestPhase(project);
        var sessions = project.LiveSessions.FindAll(session => session.Id.Phase == phase);
        var events = sessions.SelectMany(SessionEvents.ReadAll).ToList();
        var reportPaths = sessions.ConvertAll(session => $"{session.Path}/security-compliance.md");
        var securityReports = reportPaths.FindAll(project.Files.Exists);
        return new PhaseRecord(phase, events, securityReports, new MemoryFiles(project.Files).Read());
    }

    /// <param name="store">The project.</param>
    /// <param name="phase">The phase, or null for the latest.</param>
    /// <param name="answerFile">The agent's answer; null only enforces the budgets.</param>
    public static WriteResult<CarryForwardResult> Apply(ProjectStore store, int? phase, TextFile? answerFile) =>
        store.Write("spec carryforward", project => Stage(project, phase ?? LatestPhase(project), answerFile));

    private static CarryForwardResult Stage(ProjectView project, int phase, TextFile? answerFile)
    {
        List<MemoryItem> resolved = [];
        List<MemoryItem> added = [];
        if (answerFile is not null)
        {
            var answer = new CarryForwardAnswer(project.Files, answerFile, phase);
            resolved = answer.StageResolutions();
            added = answer.StageAdditions();
            PhaseSteps.StageFinish(project, [WorkflowStep.CarryForward]);
        }

        // Items that are still entries of a team cannot be archived.
        var isFolded = !project.Files.IsDeferred(project.Root.SpecPath(MemoryDocuments.ConsiderationsFileName));
        var archivedLines = isFolded ? new MemoryTrimmer(project.Files, phase).Stage() : 0;
        return new CarryForwardResult(phase, added, resolved, archivedLines, NextSteps.For(project.Reload()));
    }

    private static int LatestPhase(ProjectView project) =>
        project.Completed.LastOrDefault()?.Phase ?? project.State.CurrentPhase ?? 0;
}
