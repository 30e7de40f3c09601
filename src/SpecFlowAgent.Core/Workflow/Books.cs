using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The way into a project for every operation: read a snapshot, or change the books in one transaction.</summary>
internal sealed class Books(Surroundings world, ProjectRoot root)
{
    public Books(Surroundings world)
        : this(world, ProjectRoot.Require(world)) { }

    public Surroundings World => world;

    public ProjectRoot Root => root;

    public FileStore Files() => new Transaction(root, world).Open();

    public Project Read() => new(Files());

    public WorkTree Tree() => new(root, world);

    public Applied<T> Write<T>(string label, Func<Project, T> stage) =>
        new Transaction(root, world).Run(label, files => stage(new Project(files)));

    /// <summary>The package that was asked for, by path or name, or else the one that holds the working directory.</summary>
    public Package? ActivePackage(Project project, string? asked)
    {
        var packages = project.State.Packages;
        if (asked is not null)
        {
            var path = Packaging.Normalize(asked);
            return packages.Find(package => package.Path == path)
                ?? packages.Find(package => package.Name == asked)
                ?? new(FileStore.NameOf(path), path, null, null);
        }

        var here = root.Relative(Path.GetFullPath(world.Directory)) + "/";
        return project.State.Monorepo == true
            ? packages
                .Where(package => here.StartsWith(package.Path + "/", StringComparison.Ordinal))
                .MaxBy(package => package.Path.Length)
            : null;
    }
}
