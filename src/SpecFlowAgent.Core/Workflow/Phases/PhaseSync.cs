using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>Keeps a phase's entry in the state, its PRD row and its tracker in step with its sessions.</summary>
internal static class PhaseSync
{
    public const string CompletedCountKey = "sessions_completed";

    /// <summary>Updates a phase's status and counts, and archives its folder after its last session.</summary>
    /// <returns>Where the folder went, if this archived it.</returns>
    public static string? Stage(FileStore files, int number)
    {
        var project = new ProjectView(files);
        var recorded = project.Phases.Find(each => each.Number == number) ?? UnlistedPhase(number);
        var phase = recorded with { Status = StatusFromSessions(project, recorded) };
        UpdateState(project, phase, hasNewStatus: phase.Status != recorded.Status);
        if (!files.DefersBooks)
        {
            UpdateDocuments(project, phase);
        }

        if (phase.Status != Progress.Complete)
        {
            return null;
        }

        Close(project, phase);
        return files.DefersBooks ? null : Archive(project, phase);
    }

    /// <summary>Brings an archived phase's folder back, for work that reopens it.</summary>
    /// <returns>The project with the folder in its place.</returns>
    public static ProjectView Unarchive(ProjectView project, int number)
    {
        // A merge may have left a new stub in the open folder, and all else in the archive.
        var files = project.Files;
        var openPath = project.Root.SpecPath($"PRD/{PhaseFolder.NameFor(number)}");
        if (
            !files.Exists(TrackerWriter.PathOf(project.Root, number))
            && project.FindArchivedFolder(number) is { } folder
        )
        {
            files.EditBooks(() => MoveInto(files, folder.Path, openPath));
        }

        return project.Reload();
    }

    private static void MoveInto(FileStore files, string folder, string target)
    {
        foreach (var path in files.FilesUnder(folder).Where(path => !files.Exists(target + path[folder.Length..])))
        {
            files.Move(path, target + path[folder.Length..]);
        }
    }

    private static Phase UnlistedPhase(int number) =>
        new(
            number,
            $"Phase {number:00}",
            Progress.NotStarted,
            SessionCount: 0,
            Completed: 0,
            Entry: null,
            Folder: null
        );

    private static void UpdateDocuments(ProjectView project, Phase phase)
    {
        PrdWriter.UpdatePhase(project, phase);
        if (phase.Folder is { } folder)
        {
            MarkdownFile.Edit(project.Files, folder.TrackerPath, tracker => TrackerWriter.UpdateHeader(tracker, phase));
        }
    }

    public static Progress StatusFromSessions(ProjectView project, Phase phase)
    {
        if (project.State.CurrentSession?.Phase == phase.Number)
        {
            return Progress.InProgress;
        }

        if (PlanOrder.HasCompletedAllSessions(phase))
        {
            return Progress.Complete;
        }

        return phase.Completed > 0 ? Progress.InProgress : Progress.NotStarted;
    }

    private static void UpdateState(ProjectView project, Phase phase, bool hasNewStatus)
    {
        if (phase.Entry is null)
        {
            StateWriter.SetPhaseMember(project, phase.Number, "name", phase.Name);
        }

        if (phase.Entry is null || hasNewStatus)
        {
            StateWriter.SetPhaseMember(project, phase.Number, "status", phase.Status.ToName());
        }

        StateWriter.SetPhaseMember(
            project,
            phase.Number,
            "session_count",
            phase.SessionCount + CountGivenUp(project, phase)
        );

        // This count is optional: it is kept true where it exists, but never added.
        if (phase.Entry is { } entry && project.State.File.Root["phases"]?[entry.Key]?[CompletedCountKey] is not null)
        {
            StateWriter.SetPhaseMember(project, phase.Number, CompletedCountKey, phase.Completed);
        }
    }

    /// <summary>
    /// A row that the tracker gave up still takes a place in the stated count. Without it, the next reading would
    /// lose a session that only the count knows.
    /// </summary>
    public static int CountGivenUp(ProjectView project, Phase phase)
    {
        var hasUnwritten = project.UnwrittenStubsOf(phase.Number).Count > 0;
        return hasUnwritten ? Math.Max(0, (phase.Entry?.SessionCount ?? 0) - phase.SessionCount) : 0;
    }

    /// <summary>Lists the steps between phases, and moves on to the next phase that has sessions to do.</summary>
    private static void Close(ProjectView project, Phase phase)
    {
        var wasComplete = ProgressText.Read(phase.Entry?.Status) == Progress.Complete;
        if (!wasComplete)
        {
            PhaseSteps.Begin(project, phase.Number);
        }

        var canMoveOn = project.State.CurrentPhase == phase.Number && project.Current is null;
        if (canMoveOn && PlanOrder.OpenStubs(project.Reload()).FirstOrDefault() is { } next)
        {
            StateWriter.SetCurrentPhase(project, next.Id.Phase);
        }
    }

    private static string? Archive(ProjectView project, Phase phase)
    {
        if (phase.Folder is not { IsArchived: false } folder)
        {
            return null;
        }

        var archivePath = project.Root.SpecPath($"archive/phases/{PhaseFolder.NameFor(phase.Number)}");
        var keepPath = $"{folder.Path}/{PhaseFolder.KeepFileName}";
        project.Files.Delete(keepPath);
        var target = project.Files.Move(folder.Path, archivePath);
        if (project.Config.IsTeam)
        {
            project.Files.Write(keepPath, "");
        }

        return target;
    }
}
