using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Workflow.Requirements;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Decides the next step from the plan's files alone.</summary>
internal static class NextSteps
{
    public static NextStep For(ProjectView project, string? package = null)
    {
        if (project.Current is { } session)
        {
            return NextStepInSession.For(project, session);
        }

        if (project.ActiveQuickTrack is { } track)
        {
            return new NextStep(WorkflowStep.Quick, "spec quick next", $"'{track.Title}' is at its {track.Step} step.");
        }

        return ChangedRequirements.AddTo(NextStepBetweenSessions.For(project, package), project);
    }
}
