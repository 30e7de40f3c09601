using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.State;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>The steps between two phases. They are listed in the finished phase's entry, so a phase that Apex finished has none.</summary>
internal static class PhaseSteps
{
    public static readonly string[] All = ["audit", "pipeline", "infra", "carryforward", "documents"];

    private const string Key = "pending_steps";

    public static void Begin(ProjectView project, int phase) =>
        PlanSync.StateOf(project).Set(PlanSync.PhaseKeys(project, phase, Key), JsonEditor.ArrayOf(All));

    public static List<string> Pending(ProjectView project) =>
        Latest(project) is { } phase
            ? [.. All.Intersect(project.State.File.Strings(project.State.File.Root["phases"]?[phase.Key]?[Key]))]
            : [];

    /// <summary>Takes steps off the list, whether they were done or skipped.</summary>
    public static PendingSteps Finish(ProjectView project, IReadOnlyCollection<string> steps)
    {
        if (steps.Except(All).FirstOrDefault() is { } unknown)
        {
            throw SpecException.Usage(
                $"'{unknown}' is not a step between phases.",
                $"Name one of: {string.Join(", ", All)}."
            );
        }

        if (Latest(project) is { } phase)
        {
            PlanSync.StateOf(project).Remove(["phases", phase.Key, Key], step => steps.Contains(step.String));
            PlanSync.StateOf(project).Remove(["phases", phase.Key], member => member is { Name: Key, Children: [] });
        }

        return new(Pending(project.Reload()), NextSteps.For(project.Reload()));
    }

    private static PhaseEntry? Latest(ProjectView project) =>
        project.State.Phases.FindLast(phase => ProgressText.Read(phase.Status) == Progress.Complete);
}
