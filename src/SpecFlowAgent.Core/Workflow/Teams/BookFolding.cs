using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.Versions;
using SpecFlowAgent.Core.Workflow.Merges;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>
/// Writes a team's entries into its shared books, as one person's commands would have, and deletes them.
/// </summary>
internal sealed class BookFolding(FileStore files, RunContext context)
{
    /// <summary>What to tell the user of the versions.</summary>
    public List<string> Remarks { get; } = [];

    /// <returns>How many entries were folded.</returns>
    public int Stage()
    {
        var all = TeamEntries.ReadAll(files);

        // Work that is under way belongs to its branch, so its entry stays.
        var preview = new ProjectStore(context, files.Root).Read();
        var entries = all.Except(TeamView.FindUnderWay(preview, all)).ToList();
        if (entries.Count == 0)
        {
            return 0;
        }

        var replay = new EntryReplay(files, entries);
        replay.Stage(findCurrent: _ => null);
        RaiseVersions(replay.Completions);
        foreach (var phase in replay.Phases)
        {
            StageDocuments(phase, entries);
        }

        var project = new ProjectView(files);
        var latestPhase = replay.Completions.Max(entry => entry.SessionId?.Phase) ?? 0;
        SessionStart.ArchiveOldSessions(
            project,
            latestPhase,
            project.Sessions.Where(session => project.IsCompleted(session.Id))
        );
        TeamEntries.Retire(files, entries);
        return entries.Count;
    }

    private void RaiseVersions(List<TeamEntry> completions)
    {
        var project = new ProjectView(files);
        var ids = completions
            .Where(entry => entry.Note != StateWriter.AdoptedNote)
            .Select(entry => entry.SessionId)
            .OfType<SessionId>();
        var packages = ids.Select(id =>
                PackageNames.VersionedFolders(project, project.FindSession(id) ?? project.SessionAt(id))
            )
            .ToList();
        if (!project.Config.VersionBump || packages.Count == 0)
        {
            return;
        }

        var bump = new VersionBump(files, new ProjectGraph(files.Root, context));
        Remarks.AddRange(
            bump.Stage(packages).Select(version => $"Version {version.From} -> {version.To} in {version.File}")
        );
        Remarks.AddRange(bump.Remarks.Distinct());
    }

    private void StageDocuments(int number, List<TeamEntry> entries)
    {
        var project = new ProjectView(files);
        if (project.Phases.Find(phase => phase.Number == number) is not { Folder: { } folder } phase)
        {
            PhaseSync.Stage(files, number);
            return;
        }

        if (entries.Exists(entry => entry.Kind == TeamEntryKind.Planned && entry.Phase == number))
        {
            PrdWriter.ListPhase(project, number, project.FormatTitle(phase.Name));
        }

        Renumbering.StageNumbers(files, number);
        project = project.Reload();
        var touched = entries.Select(entry => entry.SessionId).OfType<SessionId>().Select(project.PlaceOf).ToHashSet();
        foreach (var stub in project.FindPhaseFolder(number)?.Stubs.DistinctBy(stub => stub.FileId.Slot) ?? [])
        {
            var validatedOn = ValidationDate(project, stub);
            TrackerWriter.StageRow(
                project,
                folder.TrackerPath,
                stub,
                touched.Contains(project.PlaceOf(stub.Id)) ? validatedOn : null
            );
        }

        foreach (
            var stub in project.FindPhaseFolder(number)?.Stubs.Where(stub => touched.Contains(project.PlaceOf(stub.Id)))
                ?? []
        )
        {
            MarkdownFile.Edit(files, stub.Path, file => StatusEdits.Header(file, project.ProgressOf(stub.Id)));
        }

        PhaseSync.Stage(files, number);
    }

    private static string? ValidationDate(ProjectView project, Stub stub)
    {
        if (!project.IsCompleted(stub.Id) || project.FindSession(stub.Id) is not { } session)
        {
            return null;
        }

        return new EvidenceLog(session).LastValidation?.At?.Split('T')[0];
    }
}
