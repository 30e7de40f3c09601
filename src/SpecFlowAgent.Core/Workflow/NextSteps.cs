using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Requirements;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Decides the next step from the plan's files alone.</summary>
internal static class NextSteps
{
    public static NextStep For(ProjectView project, string? package = null)
    {
        if (QuickLookup.FindChosen(project) is { IsActive: true } chosen)
        {
            return InQuickTask(project, chosen);
        }

        if (project.Current is { } session)
        {
            return MentionQuickTasks(NextStepInSession.For(project, session), project);
        }

        if (project.ActiveQuickTracks is [var track, ..])
        {
            return InQuickTask(project, track);
        }

        return ChangedRequirements.AddTo(NextStepBetweenSessions.For(project, package), project);
    }

    private static NextStep InQuickTask(ProjectView project, QuickTrack track)
    {
        var name = project.OpenWork.Count > 1 ? $" {track.Name}" : "";
        if (track.Stage == QuickStage.Small)
        {
            var reason = $"Once '{track.Title}' is built, this checks and commits it.";
            return new NextStep(WorkflowStep.Quick, $"spec quick done{name} --commit", reason);
        }

        return new NextStep(
            WorkflowStep.Quick,
            $"spec quick next{name}",
            $"'{track.Title}' is at its {track.Step} step."
        );
    }

    private static NextStep MentionQuickTasks(NextStep step, ProjectView project)
    {
        if (project.ActiveQuickTracks.Count == 0)
        {
            return step;
        }

        var names = Words.CommaList(project.ActiveQuickTracks.Select(track => track.Name));
        return step with { Reason = $"{step.Reason} Quick tasks beside it: {names}." };
    }
}
