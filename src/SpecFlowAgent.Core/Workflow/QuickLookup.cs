using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Finds the quick task that a command is about, or throws an error that says what to run.</summary>
internal static class QuickLookup
{
    /// <summary>The one that was named, or else the only one in progress.</summary>
    public static QuickTrack RequireActive(ProjectView project)
    {
        var track = FindChosen(project) ?? RequireOnlyActive(project);
        if (!track.IsActive)
        {
            throw SpecException.Refused("no-quick", $"'{track.Title}' is {track.Step}.", "Run `spec quick new TITLE`.");
        }

        return track;
    }

    /// <summary>The one that was named, by its folder or its title; null if none was.</summary>
    public static QuickTrack? FindChosen(ProjectView project)
    {
        if (project.ChosenQuickName is not { } name)
        {
            return null;
        }

        return project.QuickTracks.Find(track => track.Name == name)
            ?? project.ActiveQuickTracks.Find(track => track.Title == name)
            ?? throw SpecException.Usage(
                $"There is no quick task '{name}'.",
                "Run `spec quick list` to see the names."
            );
    }

    private static QuickTrack RequireOnlyActive(ProjectView project)
    {
        var active = project.ActiveQuickTracks;
        if (active.Count == 0)
        {
            throw SpecException.Refused("no-quick", "No quick task is in progress.", "Run `spec quick new TITLE`.");
        }

        if (active.Count > 1)
        {
            var name = active[0].Name;
            throw SpecException.Refused(
                "several-quick",
                $"Several quick tasks are in progress: {string.Join(", ", active.Select(track => track.Name))}.",
                $"Name one, as in `spec quick done {name}`, "
                    + $"`spec quick next {name}` or `spec validate --quick {name}`."
            );
        }

        return active[0];
    }
}
