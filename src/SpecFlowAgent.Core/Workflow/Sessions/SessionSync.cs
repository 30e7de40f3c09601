using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Copies a session's status from <c>state.json</c> into its stub, its spec and its tracker row.</summary>
internal static class SessionSync
{
    /// <summary>Updates the session's documents from the state as it is staged, and then those of its phase.</summary>
    public static void Stage(FileStore files, SessionId id, string? validatedOn = null)
    {
        var project = new ProjectView(files);
        var progress = project.ProgressOf(id);
        var session = project.FindSession(id);
        var stub = project.FindStub(id);

        // A team's branch edits only what is in the session's own folder.
        string?[] documents = files.DefersBooks ? [project.SessionAt(id).SpecPath] : [stub?.Path, session?.SpecPath];
        foreach (var path in documents.OfType<string>())
        {
            MarkdownFile.Edit(files, path, file => StatusEdits.Header(file, progress));
        }

        if (!files.DefersBooks && project.FindPhaseFolder(id.Phase)?.TrackerPath is { } trackerPath)
        {
            AddMissingRow(files, trackerPath, id, stub);
            MarkdownFile.Edit(files, trackerPath, file => TrackerWriter.UpdateRow(file, id, progress, validatedOn));
        }

        PhaseSync.Stage(files, id.Phase);
    }

    private static void AddMissingRow(FileStore files, string trackerPath, SessionId id, Stub? stub)
    {
        if (stub is not { IsWritten: true })
        {
            return;
        }

        MarkdownFile.Edit(files, trackerPath, file => TrackerWriter.AddRow(file, id, stub.Title, Progress.NotStarted));
    }
}
