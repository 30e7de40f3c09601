using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Projects;

/// <summary>The evaluated .NET projects. A result is reused for as long as nothing that went into it has changed.</summary>
internal sealed class ProjectGraph(ProjectRoot root, Surroundings world)
{
    private const string CacheName = "cache/projects.json";

    private readonly FileStore files = new(root);
    private readonly WorkTree tree = new(root, world);
    private readonly DotNetSdk sdk = new(root, world);
    private readonly Dictionary<string, string> stamps = [];

    /// <summary>Every project file: those in the work tree, and those that its solutions list.</summary>
    public List<string> Paths =>
        field ??= [
            .. tree
                .Files.Where(path => Solutions.IsProject(path) && files.Exists(path))
                .Union(Solutions.Find(files).SelectMany(solution => Solutions.TryProjectsIn(files, solution)))
                .Order(StringComparer.Ordinal),
        ];

    public static IEnumerable<string> FoldersUpFrom(string folder)
    {
        for (; folder.Length > 0; folder = FileStore.FolderOf(folder))
        {
            yield return folder;
        }

        yield return "";
    }

    /// <summary>The projects of the solution if there is one, else the loose ones; and all that they reference.</summary>
    public List<EvaluatedProject> Load(string? solution = null, bool refresh = false)
    {
        var solutions = solution is null ? Solutions.Find(files) : [solution];
        var listed = solutions.SelectMany(each => Solutions.ProjectsIn(files, each)).Distinct().ToList();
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
        var cache = local.Load(CacheName, GraphJson.Default.DictionaryStringCachedProject) ?? [];
        var stale = paths.FindAll(path =>
            refresh || cache.GetValueOrDefault(path) is not { } cached || cached.Stamp != StampOf(cached.Project)
        );
        if (stale.Count > 0)
        {
            world.Progress($"Evaluating {Words.Count(stale.Count, "project")}");
            sdk.Evaluate(stale).ForEach(project => cache[project.Path] = new(StampOf(project), project));
            world.Progress(null);
            Remember(local, cache);
        }

        return paths.ConvertAll(path => cache[path].Project);
    }

    private void Remember(LocalFiles local, Dictionary<string, CachedProject> cache)
    {
        try
        {
            if (!world.DryRun && Directory.Exists(root.Full(root.SpecDir)))
            {
                local.Save(CacheName, cache, GraphJson.Default.DictionaryStringCachedProject);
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
                        $"{sdk.Stamp()} {world.Variable("Configuration")} {world.Variable("CI")} {File.GetLastWriteTimeUtc(DotNetSdk.HelperPath).Ticks}"
                    ),
                    .. project.Inputs.Select(path =>
                        Stamp($"file {path}", () =>
                            tree.HashOf(
                                File.Exists(root.Full(path))
                                    ? File.ResolveLinkTarget(root.Full(path), true)?.FullName ?? path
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
                        FileStore.NameOf(child) is not ['.', ..]
                        && !tree.IsBuildOutput($"{child}/file")
                        && new DirectoryInfo(root.Full(child)).LinkTarget is null
                    )
                    .SelectMany(Listing)
            );

    private string Stamp(string key, Func<string> compute) =>
        stamps.GetValueOrDefault(key) ?? (stamps[key] = $"{key} {compute()}");
}
