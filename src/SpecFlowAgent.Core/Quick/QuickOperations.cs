using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Quick;

/// <summary>The <c>spec quick</c> commands, which take one task outside the phase plan through nine steps.</summary>
internal static class QuickOperations
{
    public static QuickListing List(ProjectStore store) => new(QuickTrack.ReadAll(store.OpenFiles()));

    /// <summary>Starts a task. For the title of the one in progress, it only repeats the current prompt.</summary>
    public static WriteResult<QuickPrompt> Start(ProjectStore store, string title) =>
        store.Write("spec quick new", project => StageStart(store, project, UserInput.RequireLine(title, "title")));

    public static QuickPrompt Current(ProjectStore store)
    {
        var project = store.Read();
        return QuickPromptBuilder.Build(store, project, RequireActive(project));
    }

    /// <summary>Checks what the step wrote, and moves to the step that follows from it.</summary>
    public static WriteResult<QuickPrompt> Advance(ProjectStore store) =>
        store.Write("spec quick next --done", project =>
        {
            var track = RequireActive(project);
            RequireNoSession(project);
            var next = new QuickStepCheck(store, project, track).NextStage();
            return MoveTo(store, project, track, next);
        });

    public static WriteResult<QuickPrompt> Skip(ProjectStore store) => store.Write("spec quick next --skip", project =>
        {
            var track = RequireActive(project);
            RequireOptionalStep(track);
            return MoveTo(store, project, track, QuickStage.Done);
        });

    public static WriteResult<QuickPrompt> Abandon(ProjectStore store) =>
        store.Write("spec quick next --abandon", project =>
            MoveTo(store, project, RequireActive(project), QuickStage.Abandoned)
        );

    private static QuickPrompt StageStart(ProjectStore store, ProjectView project, string title)
    {
        RequireNoSession(project);
        if (project.ActiveQuickTrack is { } active)
        {
            RequireSameTitle(active, title);
            return QuickPromptBuilder.Build(store, project, active);
        }

        var name = UnusedName(project, AsciiText.Slugify(title));
        var track = new QuickTrack(name, title, QuickStage.Definition.ToName(), FolderOf(project, name));
        new JsonEditor(project.Files, TrackPath(track)).Set(["title"], title);
        SessionStart.RecordBaseline(store, project, track.AsSession(project.Files).Id);
        return MoveTo(store, project, track, QuickStage.Definition);
    }

    private static QuickPrompt MoveTo(ProjectStore store, ProjectView project, QuickTrack track, QuickStage stage)
    {
        var moved = track with { Step = stage.ToName() };
        new JsonEditor(project.Files, TrackPath(track)).Set(["step"], moved.Step);
        return QuickPromptBuilder.Build(store, project, moved);
    }

    private static string UnusedName(ProjectView project, string slug)
    {
        var name = slug;
        for (var copy = 2; project.Files.FolderExists(FolderOf(project, name)); copy++)
        {
            name = $"{slug}-{copy}";
        }

        return name;
    }

    private static string FolderOf(ProjectView project, string name) => project.Root.SpecPath($"quick/{name}");

    private static string TrackPath(QuickTrack track) => $"{track.Folder}/{QuickTrack.FileName}";

    private static QuickTrack RequireActive(ProjectView project)
    {
        if (project.ActiveQuickTrack is not { } track)
        {
            throw SpecException.Refused("no-quick", "No quick task is in progress.", "Run `spec quick new TITLE`.");
        }

        if (track.Stage is null)
        {
            var steps = Enum.GetValues<QuickStage>().Except([QuickStage.Done, QuickStage.Abandoned]);
            throw SpecException.Unreadable(
                "quick-step",
                $"'{track.Step}' is not a step.",
                $"Write one of: {string.Join(", ", steps.Select(step => step.ToName()))}.",
                TrackPath(track)
            );
        }

        return track;
    }

    private static void RequireNoSession(ProjectView project)
    {
        if (project.Current is { } session)
        {
            throw SpecException.Refused(
                "session-in-progress",
                $"{session.Id} is in progress, and would share its changes with this task.",
                "Add the work to it with `spec task add TEXT`, or keep it for later with `spec backlog add TEXT`."
            );
        }
    }

    private static void RequireSameTitle(QuickTrack active, string title)
    {
        if (active.Title != title)
        {
            throw SpecException.Refused(
                "quick-in-progress",
                $"'{active.Title}' is still in progress.",
                "Go on with `spec quick next`, or give it up with `spec quick next --abandon`."
            );
        }
    }

    private static void RequireOptionalStep(QuickTrack track)
    {
        if (track.Stage != QuickStage.Retrospective)
        {
            throw SpecException.Refused(
                "not-optional",
                "Only the retrospective is optional.",
                "Write this step's file, then run `spec quick next --done`."
            );
        }
    }
}
