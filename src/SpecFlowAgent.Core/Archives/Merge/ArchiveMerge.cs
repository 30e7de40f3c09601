using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Merges an archive into a project. Only what was never filled in is replaced unasked.</summary>
/// <param name="files">Where the edits are staged.</param>
/// <param name="archive">The archive, which may be a stranger's.</param>
/// <param name="skillFolder">Where the project keeps its skills.</param>
/// <param name="take">The ids of the conflicts in which the archive's side wins.</param>
/// <param name="withCommands">Whether the user consents to what the archive would have executed.</param>
internal sealed class ArchiveMerge(
    FileStore files,
    SpecArchive archive,
    string skillFolder,
    List<string> take,
    bool withCommands
)
{
    private readonly MergedArchive result = new(
        Format: SpecArchive.Format,
        Written: [],
        Memory: [],
        Conflicts: [],
        Commands: [],
        CommandsAdopted: withCommands,
        Remarks: []
    );

    public MergedArchive Stage()
    {
        var statePath = files.Root.SpecPath(MergeTarget.StateName);
        var theirState = archive.Contents.GetValueOrDefault(SpecArchive.SpecFolder + MergeTarget.StateName);
        var startsProject = !files.Exists(statePath) && theirState is not null;
        var before = startsProject ? null : new ProjectView(files);
        var hasNoPlan = before is null || HasNoPlan(before);
        var fileMerge = new FileMerge(files, result, take, before, archive.Template);

        // Sessions mean nothing without the state that lists them, so the plan comes whole or not at all.
        var takesPlan = theirState is not null && fileMerge.TryReplace(statePath, theirState, mayReplace: hasNoPlan);
        StageFiles(fileMerge, takesPlan);
        new ConfigMerge(files, result, take).Stage(archive, takesPlan);
        if (theirState is not null && !takesPlan)
        {
            result.Remarks.Add("The archive's phases and sessions were left out, because this project has others.");
        }

        var after = ReadBack();
        if (before is not null && before.State.ProjectName != after.State.ProjectName)
        {
            result.Remarks.Add($"With the archive's plan, the project took its name too: {after.State.ProjectName}.");
        }

        result.Written.AddRange(files.Changes.Select(change => change.Path));
        return result;
    }

    private static bool HasNoPlan(ProjectView project) =>
        project.State is { Phases: [], Completed: [], CurrentSession: null };

    private void StageFiles(FileMerge fileMerge, bool takesPlan)
    {
        foreach (var (name, bytes) in archive.Contents)
        {
            var target = MergeTarget.For(name, files.Root, skillFolder);
            if (target is null)
            {
                result.Remarks.Add($"Left out {name}, which has no place in a project.");
                continue;
            }

            var isWanted = takesPlan || !target.IsInPlan;
            if (isWanted && !target.IsStateOrConfig)
            {
                fileMerge.Stage(target, bytes);
            }
        }
    }

    /// <summary>Reading the state and the settings back refuses an archive after which they would not open.</summary>
    private ProjectView ReadBack()
    {
        var project = new ProjectView(files);
        _ = project.Config;
        return project;
    }
}
