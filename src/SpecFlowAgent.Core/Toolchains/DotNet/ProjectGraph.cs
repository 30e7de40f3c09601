using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>
/// The evaluated .NET projects. A result is reused for as long as nothing that went into it has changed.
/// </summary>
internal sealed class ProjectGraph(ProjectRoot root, RunContext context)
{
    private const string CacheName = "cache/projects.json";

    private readonly FileStore files = new(root);
    private readonly LocalFiles local = new(root);
    private readonly WorkTree tree = new(root, context);
    private readonly DotNetSdk sdk = new(root, context);

    /// <summary>Every project file: those in the work tree, and those that its solutions list.</summary>
    public List<string> Paths => field ??= FindProjectFiles();

    private ProjectStamps Stamps => field ??= new ProjectStamps(files, tree, sdk, context);

    /// <summary>
    /// The projects of the given solution, or else all, and those that they reference.
    /// A solution filter gives only the projects that it lists.
    /// </summary>
    public List<EvaluatedProject> Load(string? solution = null, bool refresh = false)
    {
        var solutions = solution is null ? SolutionFiles.Find(files) : [solution];

        // Read even where the list is not used, so that a broken solution is reported.
        var listed = solutions.SelectMany(each => SolutionFiles.ProjectsIn(files, each)).Distinct().ToList();
        var isFilter = solutions.Exists(SolutionFiles.IsFilter);
        var paths = solution is not null || isFilter ? listed : Paths;

        var projects = Evaluate(paths, refresh);
        if (!isFilter)
        {
            AddReferencedProjects(projects, refresh);
        }

        return [.. projects.OrderBy(project => project.Path, StringComparer.Ordinal)];
    }

    /// <summary>For callers that can do without an SDK: empty if evaluation is not possible.</summary>
    public List<EvaluatedProject> TryEvaluate(List<string> paths)
    {
        try
        {
            return Evaluate(paths);
        }
        catch (SpecException)
        {
            return [];
        }
    }

    /// <summary>Exactly these projects, in this order. <paramref name="refresh"/> ignores the cache.</summary>
    public List<EvaluatedProject> Evaluate(List<string> paths, bool refresh = false)
    {
        if (paths.Count == 0)
        {
            return [];
        }

        var cache = local.Load(CacheName, EvaluationJsonContext.Default.DictionaryStringCachedProject) ?? [];
        var stale = paths.FindAll(path => refresh || !IsUpToDate(cache.GetValueOrDefault(path)));
        if (stale.Count > 0)
        {
            EvaluateInto(cache, stale);
            TrySaveCache(cache);
        }

        return paths.ConvertAll(path => cache[path].Project);
    }

    private List<string> FindProjectFiles()
    {
        var inWorkTree = tree.Files.Where(path => SolutionFiles.IsProject(path) && files.Exists(path));
        var inSolutions = SolutionFiles
            .Find(files)
            .SelectMany(solution => SolutionFiles.TryProjectsIn(files, solution));
        return [.. inWorkTree.Union(inSolutions).Order(StringComparer.Ordinal)];
    }

    private void AddReferencedProjects(List<EvaluatedProject> projects, bool refresh)
    {
        var unlisted = FindUnlistedReferences(projects);
        while (unlisted.Count > 0)
        {
            projects.AddRange(Evaluate(unlisted, refresh));
            unlisted = FindUnlistedReferences(projects);
        }
    }

    private List<string> FindUnlistedReferences(List<EvaluatedProject> projects)
    {
        var referenced = projects.SelectMany(project => project.References);
        var listed = projects.Select(project => project.Path);
        return [.. referenced.Except(listed).Where(files.Exists)];
    }

    private bool IsUpToDate(CachedProject? cached) => cached is not null && cached.Stamp == Stamps.Of(cached.Project);

    private void EvaluateInto(Dictionary<string, CachedProject> cache, List<string> paths)
    {
        context.ReportProgress($"Evaluating {Words.Quantity(paths.Count, "project")}");
        foreach (var project in sdk.Evaluate(paths))
        {
            cache[project.Path] = new CachedProject(Stamps.Of(project), project);
        }

        context.ReportProgress(null);
    }

    private void TrySaveCache(Dictionary<string, CachedProject> cache)
    {
        if (context.DryRun || !Directory.Exists(root.FullPath(root.SpecDir)))
        {
            return;
        }

        try
        {
            local.Save(CacheName, cache, EvaluationJsonContext.Default.DictionaryStringCachedProject);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A read-only checkout still gets its answer, only not a faster one next time.
        }
    }
}
