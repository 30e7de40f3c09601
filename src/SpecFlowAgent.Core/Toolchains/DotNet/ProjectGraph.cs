using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>The evaluated .NET projects. A result is reused for as long as nothing that went into it has changed.</summary>
internal sealed class ProjectGraph(ProjectRoot root, RunContext context)
{
    private const string CacheName = "cache/projects.json";

    private readonly FileStore files = new(root);
    private readonly WorkTree tree = new(root, context);
    private readonly DotNetSdk sdk = new(root, context);
    private readonly Dictionary<string, string> stamps = [];

    /// <summary>Every project file: those in the work tree, and those that its solutions list.</summary>
    public List<string> Paths =>
        field ??= [
            .. tree
                .Files.Where(path => SolutionFiles.IsProject(path) && files.Exists(path))
                .Union(SolutionFiles.Find(files).SelectMany(solution => SolutionFiles.TryProjectsIn(files, solution)))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The projects of the solution if there is one, else the loose ones; and all that they reference.</summary>
    public List<EvaluatedProject> Load(string? solution = null, bool refresh = false)
    {
        var solutions = solution is null ? SolutionFiles.Find(files) : [solution];
        var listed = solutions.SelectMany(each => SolutionFiles.ProjectsIn(files, each)).Distinct().ToList();
        var isFilter = solutions.Exists(each => each.EndsWith(".slnf", StringComparison.OrdinalIgnoreCase));
        var projects = Evaluate(solution is not null || isFilter ? listed : Paths, refresh);
        while (
            !isFilter
            && projects
                .SelectMany(project => project.References)
                .Except(projects.Select(project => project.Path))
                .Where(files.Exists)
                .ToList()
                is { Count: > 0 } unlisted
        )
        {
            projects.AddRange(Evaluate(unlisted, refresh));
        }

        return [.. projects.OrderBy(project => project.Path, StringComparer.Ordinal)];
    }

    /// <summary>For callers that can do without an SDK.</summary>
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

    public List<EvaluatedProject> Evaluate(List<string> paths, bool refresh = false)
    {
        if (paths.Count == 0)
        {
            return [];
        }

        var local = new LocalFiles(root);
        var cache = local.Load(CacheName, EvaluationJsonContext.Default.DictionaryStringCachedProject) ?? [];
        var stale = paths.FindAll(path =>
            refresh || cache.GetValueOrDefault(path) is not { } cached || cached.Stamp != StampOf(cached.Project)
        );
        if (stale.Count > 0)
        {
            context.Progress($"Evaluating {Words.Count(stale.Count, "project")}");
            sdk.Evaluate(stale).ForEach(project => cache[project.Path] = new(StampOf(project), project));
            context.Progress(null);
            Remember(local, cache);
        }

        return paths.ConvertAll(path => cache[path].Project);
    }

    private void Remember(LocalFiles local, Dictionary<string, CachedProject> cache)
    {
        try
        {
            if (!context.DryRun && Directory.Exists(root.FullPath(root.SpecDir)))
            {
                local.Save(CacheName, cache, EvaluationJsonContext.Default.DictionaryStringCachedProject);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A read-only checkout still gets its answer, only not a faster one next time.
        }
    }

    private string StampOf(EvaluatedProject project) =>
        Hash.Of(
            string.Join(
                '\n',
                [
                    Stamp("sdk", () =>
                        $"{sdk.Stamp()} {context.GetVariable("Configuration")} {context.GetVariable("CI")} {File.GetLastWriteTimeUtc(DotNetSdk.HelperPath).Ticks}"
                    ),
                    .. project.Inputs.Select(path =>
                        Stamp($"file {path}", () =>
                            tree.HashOf(
                                File.Exists(root.FullPath(path))
                                    ? File.ResolveLinkTarget(root.FullPath(path), true)?.FullName ?? path
                                    : path
                            ) ?? ""
                        )
                    ),
                    .. project.Folders.Select(folder =>
                        Stamp($"folder {folder}", () => Hash.Of(string.Join('\n', Listing(folder))))
                    ),
                ]
            )
        );

    // MSBuild's globs know nothing of .gitignore, so neither may this listing.
    private IEnumerable<string> Listing(string folder) =>
        files
            .FilesIn(folder)
            .Concat(
                files
                    .FoldersIn(folder)
                    .Where(child =>
                        ProjectPath.NameOf(child) is not ['.', ..]
                        && !tree.IsBuildOutput($"{child}/file")
                        && new DirectoryInfo(root.FullPath(child)).LinkTarget is null
                    )
                    .SelectMany(Listing)
            );

    private string Stamp(string key, Func<string> compute) =>
        stamps.GetValueOrDefault(key) ?? (stamps[key] = $"{key} {compute()}");
}
