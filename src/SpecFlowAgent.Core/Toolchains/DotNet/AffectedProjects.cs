using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>Works out what <c>--affected</c> means: the changed files, and the projects that they reach.</summary>
internal static class AffectedProjects
{
    /// <summary>The uncommitted files, plus those committed since the work left <paramref name="since"/>.</summary>
    public static List<string> ChangedFiles(WorkTree tree, ProjectRoot root, string? since)
    {
        if (!tree.Git.IsRepository)
        {
            throw SpecException.Refused(
                "no-git",
                "Only git can tell what changed, and this project is not in a repository.",
                "Run `git init` and commit, or leave out --affected."
            );
        }

        var commit = since is null ? null : RequireForkPoint(tree.Git, since);
        return tree.Git.Changed(commit).FindAll(path => !root.IsInSpecDir(path) && !tree.IsBuildOutput(path));
    }

    /// <summary>The projects that use a changed file, and all that reference them, directly or not.</summary>
    public static List<EvaluatedProject> Find(List<string> changed, List<EvaluatedProject> projects, FileStore files)
    {
        var changedSet = changed.ToHashSet();
        var deleted = changed.FindAll(path => !files.Exists(path));
        var affected = projects
            .Where(project => IsDirectlyAffected(project, changedSet, deleted))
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

    private static bool IsDirectlyAffected(EvaluatedProject project, HashSet<string> changed, List<string> deleted)
    {
        if (changed.Overlaps(project.Inputs) || changed.Overlaps(project.Compiled) || changed.Overlaps(project.Items))
        {
            return true;
        }

        // A project that could not be evaluated lists no files, so any change in its folders counts.
        if (project.Error is not null)
        {
            return changed.Any(path => IsInFoldersOf(project, path));
        }

        // Evaluation cannot see a file that is gone, so it counts for every project whose globs cover its place.
        return deleted.Exists(path => IsInFoldersOf(project, path));
    }

    private static bool IsInFoldersOf(EvaluatedProject project, string path) =>
        project.Folders.Exists(folder => path.StartsWith(ProjectPath.Join(folder, ""), StringComparison.Ordinal));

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
