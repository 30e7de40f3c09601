using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Quick;

/// <summary>
/// The <c>spec quick</c> commands that list the tasks outside the phase plan, and move one from step to step.
/// </summary>
internal static class QuickOperations
{
    public static QuickListing List(ProjectStore store) => new(QuickTrack.ReadAll(store.OpenFiles()));

    public static QuickPrompt Current(ProjectStore store)
    {
        var project = store.Read();
        return QuickPromptBuilder.Build(store, project, QuickLookup.RequireActive(project).Name);
    }

    /// <summary>Checks what the step wrote, and moves to the step that follows from it.</summary>
    public static WriteResult<QuickPrompt> Advance(ProjectStore store, string label = "spec quick next --done")
    {
        var written = store.Write(label, project =>
        {
            var track = QuickLookup.RequireActive(project);
            var next = new QuickStepCheck(store, project, track).NextStage();
            return MoveTo(store, project, track, next);
        });

        // These are the two steps that follow the last check of the code.
        if (written.Result.Step == QuickStage.Retrospective.ToName() || IsSmallAndDone(store, written.Result))
        {
            SharedWorkTree.HandOver(store, SessionId.OfQuickTask(written.Result.Name));
        }

        return written;
    }

    public static WriteResult<QuickPrompt> Skip(ProjectStore store) => store.Write("spec quick next --skip", project =>
        {
            var track = QuickLookup.RequireActive(project);
            RequireOptionalStep(track);
            return MoveTo(store, project, track, QuickStage.Done);
        });

    public static WriteResult<QuickPrompt> Abandon(ProjectStore store) =>
        store.Write("spec quick next --abandon", project =>
            MoveTo(store, project, QuickLookup.RequireActive(project), QuickStage.Abandoned)
        );

    public static QuickPrompt MoveTo(ProjectStore store, ProjectView project, QuickTrack track, QuickStage stage)
    {
        new JsonEditor(project.Files, track.Path).Set(["step"], stage.ToName());
        return QuickPromptBuilder.Build(store, project.Reload(), track.Name);
    }

    private static bool IsSmallAndDone(ProjectStore store, QuickPrompt step) =>
        step.Step == QuickStage.Done.ToName()
        && store.Read().QuickTrackNamed(step.Name).AsSession(store.OpenFiles()).IsSmallQuickTask;

    private static void RequireOptionalStep(QuickTrack track)
    {
        if (track.Stage != QuickStage.Retrospective)
        {
            throw SpecException.Refused(
                "not-optional",
                "Only the retrospective is optional.",
                $"Write this step's file, then run `spec quick next {track.Name} --done`."
            );
        }
    }
}
