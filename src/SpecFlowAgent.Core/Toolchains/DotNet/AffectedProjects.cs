using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>Works out what <c>--affected</c> means: the changed files, and the projects that they reach.</summary>
internal static class AffectedProjects
{
    /// <summary>The uncommitted files, plus those committed since the work left <paramref name="since"/>.</summary>
    public static List<string> ChangedFiles(WorkTree tree, string? since)
    {
        tree.Git.RequireRepository("Only git can tell what changed", "leave out --affected");
        var commit = since is null ? null : RequireForkPoint(tree.Git, since);

        // A solution may list projects from elsewhere in the repository.
        var above = tree.Git.ChangedAbove(commit).Where(path => !tree.IsBuildOutput(path));
        return tree.WithLinkedPaths([.. tree.ChangedSince(commit), .. above]);
    }

    /// <summary>
    /// The projects that use a changed file, and all that reference them, directly or not. A file that no project
    /// accounts for reaches them all: a test may read it, or the build in a way that no evaluation shows.
    /// </summary>
    public static List<EvaluatedProject> Find(List<string> changed, List<EvaluatedProject> projects, FileStore files) =>
        FindUnaccounted(changed, projects, files) is null ? FindUsers(changed, projects, files) : projects;

    /// <summary>The first changed file that none of the projects is known to use; null if there is none.</summary>
    public static string? FindUnaccounted(List<string> changed, List<EvaluatedProject> projects, FileStore files)
    {
        var used = projects.SelectMany(FilesOf).ToHashSet();
        return changed.Find(path => !used.Contains(path) && !WasSourceOfAny(path, projects, files));
    }

    /// <summary>As <see cref="Find"/>, for changed files that are all accounted for.</summary>
    public static List<EvaluatedProject> FindUsers(
        List<string> changed,
        List<EvaluatedProject> projects,
        FileStore files
    )
    {
        var changedSet = changed.ToHashSet();
        var deleted = changed.FindAll(path => !files.Exists(path));
        var outputFolders = new BuildOutputFolders(files.Root);
        var affected = projects
            .Where(project =>
                Uses(project, changedSet, deleted) || (changed.Count > 0 && MayUseAnything(project, outputFolders))
            )
            .Select(project => project.Path)
            .ToHashSet();
        AddDependents(affected, deleted, projects);
        return projects.FindAll(project => affected.Contains(project.Path));
    }

    private static string RequireForkPoint(Git git, string reference) =>
        git.ForkPoint(reference)
        ?? throw SpecException.Usage(
            $"Git does not know '{reference}'.",
            "Name a branch, tag or commit; in a shallow clone, fetch it first."
        );

    private static IEnumerable<string> FilesOf(EvaluatedProject project) =>
        project.Inputs.Concat(project.Compiled).Concat(project.Items);

    // Evaluation cannot see a file that is gone, so it counts for every project whose globs cover its place.
    private static bool WasSourceOfAny(string path, List<EvaluatedProject> projects, FileStore files) =>
        Path.GetExtension(path) is ".cs" or ".fs" or ".vb"
        && !files.Exists(path)
        && projects.Exists(project => IsInFoldersOf(project, path));

    private static bool Uses(EvaluatedProject project, HashSet<string> changed, List<string> deleted) =>
        changed.Overlaps(FilesOf(project))
        || changed.Overlaps(project.IdleItems)
        || deleted.Exists(path => IsInFoldersOf(project, path));

    /// <summary>It did not evaluate, has build steps of its own, or takes in what another project builds.</summary>
    private static bool MayUseAnything(EvaluatedProject project, BuildOutputFolders outputFolders)
    {
        var ownFolder = ProjectPath.Join(ProjectPath.FolderOf(project.Path), "");
        var foreign = project.Items.Concat(project.Folders.Select(folder => ProjectPath.Join(folder, "file")));
        return project.Error is not null
            || project.HasHiddenInputs
            || foreign.Any(path =>
                !path.StartsWith(ownFolder, StringComparison.Ordinal) && outputFolders.IsInOutputFolder(path)
            );
    }

    private static bool IsInFoldersOf(EvaluatedProject project, string path) =>
        project.Folders.Exists(folder => ProjectPath.IsIn(folder, path));

    /// <summary>Adds each project that references, directly or not, an affected project or a deleted one.</summary>
    private static void AddDependents(HashSet<string> affected, List<string> deleted, List<EvaluatedProject> projects)
    {
        var dependents = projects
            .SelectMany(project => project.References.Select(reference => (From: project.Path, To: reference)))
            .ToLookup(edge => edge.To, edge => edge.From);
        var pending = new Queue<string>(affected.Union(deleted));
        while (pending.TryDequeue(out var path))
        {
            foreach (var dependent in dependents[path])
            {
                if (affected.Add(dependent))
                {
                    pending.Enqueue(dependent);
                }
            }
        }
    }
}
