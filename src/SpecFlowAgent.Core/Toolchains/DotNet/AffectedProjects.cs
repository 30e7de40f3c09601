using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>From changed files to the projects that they reach.</summary>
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

        var commit = since is null
            ? null
            : tree.Git.ForkPoint(since)
                ?? throw SpecException.Usage(
                    $"Git does not know '{since}'.",
                    "Name a branch, tag or commit; in a shallow clone, fetch it first."
                );
        return tree.Git.Changed(commit).FindAll(path => !root.InSpecDir(path) && !tree.IsBuildOutput(path));
    }

    public static List<EvaluatedProject> By(List<string> changed, List<EvaluatedProject> projects, FileStore files)
    {
        var touched = changed.ToHashSet();
        // Evaluation cannot see a file that is gone, so it counts for every project whose globs cover its place.
        var deleted = changed.FindAll(path => !files.Exists(path));
        var reached = projects
            .Where(project =>
                touched.Overlaps(project.Inputs)
                || touched.Overlaps(project.Compiled)
                || touched.Overlaps(project.Items)
                || (project.Error is null ? deleted : changed).Exists(path =>
                    project.Folders.Exists(folder =>
                        path.StartsWith(ProjectPath.Join(folder, ""), StringComparison.Ordinal)
                    )
                )
            )
            .Select(project => project.Path)
            .ToHashSet();
        var dependents = projects
            .SelectMany(project => project.References.Select(reference => (reference, project.Path)))
            .ToLookup(edge => edge.reference, edge => edge.Path);
        for (var queue = new Queue<string>(reached.Union(deleted)); queue.TryDequeue(out var path); )
        {
            dependents[path].Where(reached.Add).ToList().ForEach(queue.Enqueue);
        }

        return projects.FindAll(project => reached.Contains(project.Path));
    }
}
