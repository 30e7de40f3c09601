using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>
/// The evaluated .NET projects. A result is reused for as long as nothing that went into it has changed.
/// </summary>
/// <param name="root">The project.</param>
/// <param name="context">The run's context.</param>
/// <param name="properties">
/// The global properties of the build in question. Without them, each project gets those that name its solution.
/// </param>
internal sealed class ProjectGraph(ProjectRoot root, RunContext context, Dictionary<string, string>? properties = null)
{
    private const string CacheName = "cache/projects.json";

    private readonly FileStore files = new(root);
    private readonly LocalFiles local = new(root);
    private readonly WorkTree tree = new(root, context);
    private readonly DotNetSdk sdk = new(root, context);

    /// <summary>Every project file: those in the work tree, and those that its solutions list.</summary>
    public List<string> Paths => field ??= FindProjectFiles();

    /// <summary>By project, the product's solutions that list it.</summary>
    public ILookup<string, string> Solutions => field ??= FindSolutions();

    /// <summary>The configuration to evaluate in; by default each project's own.</summary>
    private string? Configuration { get; init; }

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

        var projects = isFilter ? Evaluate(paths, refresh) : EvaluateWithReferences(paths, refresh);

        return [.. projects.OrderBy(project => project.Path, StringComparer.Ordinal)];
    }

    /// <summary>For callers that can do without an SDK: empty if evaluation is not possible.</summary>
    public List<EvaluatedProject> TryEvaluate(List<string> paths)
    {
        try
        {
            return Evaluate(paths);
        }
        catch (SpecException error) when (DotNetSdk.IsUnavailable(error))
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
        var wanted = paths.ConvertAll(WithProperties);
        var stale = wanted.FindAll(project => refresh || !IsUpToDate(cache.GetValueOrDefault(CacheKey(project))));
        if (stale.Count > 0)
        {
            EvaluateInto(cache, stale);
            TrySaveCache(cache);
        }

        return wanted.ConvertAll(project => cache[CacheKey(project)].Project);
    }

    public ProjectGraph InConfiguration(string name) => new(root, context, properties) { Configuration = name };

    /// <summary>These projects, and all that they reference.</summary>
    public List<EvaluatedProject> EvaluateWithReferences(List<string> paths, bool refresh = false)
    {
        var projects = Evaluate(paths, refresh);
        var unlisted = FindUnlistedReferences(projects);
        while (unlisted.Count > 0)
        {
            projects.AddRange(Evaluate(unlisted, refresh));
            unlisted = FindUnlistedReferences(projects);
        }

        return projects;
    }

    /// <summary>What these projects would be after some edits. Nothing is written, and nothing is cached.</summary>
    /// <param name="paths">The projects.</param>
    /// <param name="edits">By path, the new text of a file.</param>
    public List<EvaluatedProject> EvaluateAfter(List<string> paths, Dictionary<string, string> edits) =>
        sdk.Evaluate(new EvaluationRequest(paths.ConvertAll(WithProperties), edits));

    private static string CacheKey(ProjectToEvaluate project) =>
        string.Join(
            '|',
            project.Properties.Select(property => $"{property.Key}={property.Value}").Prepend(project.Path)
        );

    private ProjectToEvaluate WithProperties(string path)
    {
        if (properties is not null)
        {
            return new ProjectToEvaluate(path, properties);
        }

        var solution = Solutions[path].FirstOrDefault();
        var ofSolution = solution is null ? [] : SolutionBuild.PropertiesNaming(files, solution);
        if (Configuration is not null)
        {
            ofSolution["Configuration"] = Configuration;
        }

        return new ProjectToEvaluate(path, ofSolution);
    }

    private ILookup<string, string> FindSolutions()
    {
        var solutions = ProductSolutions.FindMain(files).Union(ProductSolutions.FindCovering(files));
        var listings = solutions.SelectMany(
            solution => SolutionFiles.TryProjectsIn(files, solution),
            (solution, project) => (Project: project, Solution: solution)
        );
        return listings.ToLookup(listing => listing.Project, listing => listing.Solution);
    }

    private List<string> FindProjectFiles()
    {
        var inWorkTree = tree.Files.Where(path => SolutionFiles.IsProject(path) && files.Exists(path));
        var inSolutions = Solutions.Select(listing => listing.Key);
        return [.. inWorkTree.Union(inSolutions).Order(StringComparer.Ordinal)];
    }

    private List<string> FindUnlistedReferences(List<EvaluatedProject> projects)
    {
        var referenced = projects.SelectMany(project => project.References);
        var listed = projects.Select(project => project.Path);
        return [.. referenced.Except(listed).Where(files.Exists)];
    }

    private bool IsUpToDate(CachedProject? cached) => cached is not null && cached.Stamp == Stamps.Of(cached.Project);

    private void EvaluateInto(Dictionary<string, CachedProject> cache, List<ProjectToEvaluate> wanted)
    {
        context.ReportProgress($"Evaluating {Words.Quantity(wanted.Count, "project")}");
        var evaluated = sdk.Evaluate(new EvaluationRequest(wanted, Edits: []));
        foreach (var (request, project) in wanted.Zip(evaluated))
        {
            cache[CacheKey(request)] = new CachedProject(Stamps.Of(project), project);
        }

        context.ReportProgress(null);
    }

    private void TrySaveCache(Dictionary<string, CachedProject> cache)
    {
        if (!context.DryRun)
        {
            local.TrySaveCache(CacheName, cache, EvaluationJsonContext.Default.DictionaryStringCachedProject);
        }
    }
}
