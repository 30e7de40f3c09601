using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Workflow.Merges;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The way into a project for every operation: read its files, or change them in one transaction.</summary>
internal sealed class ProjectStore(RunContext context, ProjectRoot root)
{
    public ProjectStore(RunContext context)
        : this(context, ProjectRoot.Require(context)) { }

    public RunContext Context => context;

    public ProjectRoot Root => root;

    public FileStore OpenFiles() => new Transaction(root, context).OpenForReading();

    /// <summary>The files with a team's entries laid over them.</summary>
    public FileStore OpenBooks()
    {
        var files = OpenFiles();
        return TeamView.IsTeam(files) ? ViewOf(files).Files : files;
    }

    /// <summary>The same, or the plain files if something cannot be read, which a check will then report.</summary>
    public FileStore OpenBooksToCheck()
    {
        try
        {
            return OpenBooks();
        }
        catch (SpecException)
        {
            return OpenFiles();
        }
    }

    public ProjectView Read() => ViewOf(OpenFiles());

    public WorkTree OpenWorkTree() => new(root, context);

    /// <summary>Stages edits under the project's lock, then applies all of them or none.</summary>
    /// <param name="label">The command, as <c>undo</c> will name it.</param>
    /// <param name="stage">Stages the edits and returns the operation's result.</param>
    public WriteResult<T> Write<T>(string label, Func<ProjectView, T> stage) =>
        new Transaction(root, context).Run(label, files => stage(ViewOf(files)));

    /// <summary>The package that was asked for, by path or name, or else the one of the working directory.</summary>
    public Package? ActivePackage(ProjectView project, string? asked) =>
        asked is null ? PackageOfWorkingDirectory(project) : NamedPackage(project, asked);

    private static Package NamedPackage(ProjectView project, string pathOrName)
    {
        var folder = PackageNames.FolderOf(project, pathOrName);
        return project.State.Packages.Find(package => package.Path == folder)
            ?? new Package(ProjectPath.NameOf(folder), folder, Stack: null, Json: null);
    }

    private ProjectView ViewOf(FileStore files)
    {
        var claims = TeamView.IsTeam(files) ? TeamView.Stage(files, context) : new([]);
        var project = new ProjectView(files) { ChosenQuickName = context.QuickName, OthersClaims = claims };
        return MergeRepair.ReopenRecentPhases(project);
    }

    private Package? PackageOfWorkingDirectory(ProjectView project)
    {
        if (project.State.Monorepo != true)
        {
            return null;
        }

        var directory = root.RelativePath(Path.GetFullPath(context.Directory)) + "/";
        return project
            .State.Packages.Where(package => directory.StartsWith(package.Path + "/", StringComparison.Ordinal))
            .MaxBy(package => package.Path.Length);
    }
}
