using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>
/// The steps between two phases. They are listed in the finished phase's entry, so a phase that Apex finished has none.
/// </summary>
internal static class PhaseSteps
{
    public const string Key = "pending_steps";

    public static readonly WorkflowStep[] All =
    [
        WorkflowStep.Audit,
        WorkflowStep.Pipeline,
        WorkflowStep.Infra,
        WorkflowStep.CarryForward,
        WorkflowStep.Documents,
    ];

    public static List<string> Names => [.. All.Select(step => step.ToName())];

    public static void Begin(ProjectView project, int phase) =>
        StateWriter.Editor(project).Set(StateWriter.PhaseKeys(project, phase, Key), JsonEditor.ArrayOf(Names));

    public static List<WorkflowStep> Pending(ProjectView project)
    {
        if (LastCompletePhase(project) is not { } phase)
        {
            return [];
        }

        var state = project.State.File;
        var listed = state.GetStrings(state.Root["phases"]?[phase.Key]?[Key]);
        return [.. All.Where(step => listed.Contains(step.ToName()))];
    }

    /// <param name="store">The project.</param>
    /// <param name="label">The command, as <c>undo</c> will name it.</param>
    /// <param name="names">The steps as the user typed them; none means all.</param>
    public static WriteResult<PendingSteps> Finish(ProjectStore store, string label, List<string> names) =>
        store.Write(label, project => StageFinish(project, names.Count == 0 ? All : [.. names.Select(Parse)]));

    /// <summary>Takes steps off the list, whether they were done or skipped.</summary>
    public static PendingSteps StageFinish(ProjectView project, WorkflowStep[] steps)
    {
        if (LastCompletePhase(project) is { } phase)
        {
            var names = steps.Intersect(Pending(project)).Select(step => step.ToName()).ToList();
            if (names.Count > 0)
            {
                TeamEntries.Record(
                    project.Files,
                    new TeamEntry(TeamEntryKind.StepsDone) { Phase = phase.Number, Steps = names }
                );
            }

            var state = StateWriter.Editor(project);
            state.Remove(["phases", phase.Key, Key], entry => steps.Any(step => step.ToName() == entry.String));
            state.Remove(["phases", phase.Key], member => member is { Name: Key, Children: [] });
        }

        var after = project.Reload();
        return new PendingSteps(Pending(after), NextSteps.For(after));
    }

    private static WorkflowStep Parse(string name)
    {
        if (EnumNames.Parse<WorkflowStep>(name) is { } step && All.Contains(step))
        {
            return step;
        }

        throw SpecException.Usage(
            $"'{name}' is not a step between phases.",
            $"Name one of: {string.Join(", ", Names)}."
        );
    }

    private static PhaseEntry? LastCompletePhase(ProjectView project) =>
        project.State.Phases.FindLast(phase => ProgressText.Read(phase.Status) == Progress.Complete);
}
