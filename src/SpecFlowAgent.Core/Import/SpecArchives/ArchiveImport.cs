using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Archives.Merge;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Import.SpecArchives;

/// <summary>Merges one of spec's own archives into the project, in one transaction.</summary>
/// <param name="archive">What <c>spec export</c> wrote.</param>
/// <param name="take">The conflicts to settle with the archive's version.</param>
/// <param name="withCommands">Whether to adopt its gates, checks and scripts too.</param>
internal sealed class ArchiveImport(SpecArchive archive, List<string> take, bool withCommands)
{
    /// <param name="context">Where the command runs.</param>
    /// <param name="requireProject">Opens the project, and fails where there is none.</param>
    public WriteResult<MergedArchive> Run(RunContext context, Func<ProjectStore> requireProject)
    {
        // An archive with a plan can start a project in a folder that has none.
        var canStartProject = archive.Parts.Contains(ArchiveParts.Plan);
        var root = canStartProject ? FindOrStartRoot(context) : requireProject().Root;
        return new Transaction(root, context).Run("spec import", files => Stage(files, context));
    }

    private static ProjectRoot FindOrStartRoot(RunContext context) =>
        ProjectRoot.Find(context) ?? ProjectRoot.ForNewProject(context);

    private MergedArchive Stage(FileStore files, RunContext context)
    {
        var skillFolder = new AgentInstaller(files, context).SkillFolder;
        return new ArchiveMerge(files, archive, skillFolder, take, withCommands).Stage();
    }
}
