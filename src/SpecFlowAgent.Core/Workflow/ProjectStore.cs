using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The way into a project for every operation: read a snapshot, or change the books in one transaction.</summary>
internal sealed class ProjectStore(RunContext context, ProjectRoot root)
{
    public ProjectStore(RunContext context)
        : this(context, ProjectRoot.Require(context)) { }

    public RunContext Context => context;

    public ProjectRoot Root => root;

    public FileStore OpenFiles() => new Transaction(root, context).Open();

    public ProjectView Read() => new(OpenFiles());

    public WorkTree OpenWorkTree() => new(root, context);

    public WriteResult<T> Write<T>(string label, Func<ProjectView, T> stage) =>
        new Transaction(root, context).Run(label, files => stage(new ProjectView(files)));

    /// <summary>The package that was asked for, by path or name, or else the one that holds the working directory.</summary>
    public Package? ActivePackage(ProjectView project, string? asked)
    {
        var packages = project.State.Packages;
        if (asked is not null)
        {
            var path = ProjectPath.Normalize(asked);
            return packages.Find(package => package.Path == path)
                ?? packages.Find(package => package.Name == asked)
                ?? new(ProjectPath.NameOf(path), path, null, null);
        }

        var here = root.RelativePath(Path.GetFullPath(context.Directory)) + "/";
        return project.State.Monorepo == true
            ? packages
                .Where(package => here.StartsWith(package.Path + "/", StringComparison.Ordinal))
                .MaxBy(package => package.Path.Length)
            : null;
    }
}
