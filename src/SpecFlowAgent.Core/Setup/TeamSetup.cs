using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Setup;

/// <summary>Turns team mode on.</summary>
internal static class TeamSetup
{
    /// <returns>What to tell the user; null if it was on already.</returns>
    public static string? Stage(FileStore files, RunContext context)
    {
        var project = new ProjectView(files);
        var wasTeam = project.Config.IsTeam;
        new JsonEditor(files, project.ConfigPath).Set(["team"], true);

        // Git takes a folder whose files have all moved for renamed, and then each branch's new file there conflicts.
        WriteIfMissing(files, $"{TeamEntries.FolderName}/README.md", EmbeddedFiles.Read("defaults/team-readme.md"));
        WriteIfMissing(files, $"specs/{PhaseFolder.KeepFileName}", "");
        if (project.Current is { Exists: true } session)
        {
            var by = new Branches(files.Root, context).ThisCheckout();
            TeamEntries.Write(
                files,
                new TeamEntry(TeamEntryKind.Started)
                {
                    Session = session.Id.Text,
                    Date = context.Today,
                    By = by,
                }
            );
            StateWriter.ClearCurrentSession(project);
        }

        return wasTeam ? null : "Team mode is on. Commit this and the plan on the default branch before anyone starts.";
    }

    private static void WriteIfMissing(FileStore files, string name, string text)
    {
        if (!files.Exists(files.Root.SpecPath(name)))
        {
            files.Write(files.Root.SpecPath(name), text);
        }
    }
}
