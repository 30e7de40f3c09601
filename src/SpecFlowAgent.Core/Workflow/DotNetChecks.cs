using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The checks that a task gets for free when it has none of its own and names files of a .NET project.</summary>
internal sealed class DotNetChecks(Books books, FileStore files)
{
    /// <returns>What to build or test, and the source files that no project compiles.</returns>
    public (List<Gate> Gates, List<string> Uncompiled) For(List<string> named, List<string> remarks)
    {
        named = named.FindAll(path =>
            !files.Root.InSpecDir(path) && files.Exists(path) && !path.EndsWith(".md", StringComparison.Ordinal)
        );
        var sources = named.FindAll(IsSource);
        var graph = new ProjectGraph(books.Root, books.World);
        try
        {
            // The projects above a file usually settle it; only a file that they leave out costs a look at all the others.
            var projects = graph.Evaluate([.. named.SelectMany(NearestProjects).Distinct()]);
            if (Uncompiled(sources, projects).Count > 0)
            {
                projects = graph.Evaluate([.. graph.Paths.Union(projects.Select(project => project.Path))]);
            }

            var owners = projects.Where(project => named.Exists(path => Owns(project, path)));
            var isCertain = projects.Count > 0 && projects.TrueForAll(project => project.Error is null);
            return ([.. owners.Select(GateFor).OfType<Gate>()], isCertain ? Uncompiled(sources, projects) : []);
        }
        catch (SpecException error) when (error.Code is "no-sdk" or "msbuild-failed")
        {
            remarks.Add($"Warning: nothing was built. {error.Message}");
            return ([], []);
        }
    }

    private static bool Owns(EvaluatedProject project, string path) =>
        path == project.Path
        || project.Compiled.Contains(path)
        || project.Items.Contains(path)
        || (
            project.Error is not null
            && path.StartsWith(FileStore.Join(FileStore.FolderOf(project.Path), ""), StringComparison.Ordinal)
        );

    private static List<string> Uncompiled(List<string> sources, List<EvaluatedProject> projects) =>
        sources.FindAll(path => !projects.Exists(project => project.Compiled.Contains(path)));

    // A file that starts with #! or #: is an app of its own, run without a project.
    private bool IsSource(string path) =>
        Path.GetExtension(path) is ".cs" or ".fs" or ".vb"
        && files.TryReadText(path)?.TrimStart() is not ['#', '!' or ':', ..];

    private IEnumerable<string> NearestProjects(string path) =>
        ProjectGraph
            .FoldersUpFrom(FileStore.FolderOf(path))
            .Select(folder =>
                Directory
                    .GetFiles(files.Root.Full(folder), "*proj")
                    .Select(files.Root.Relative)
                    .Where(Solutions.IsProject)
                    .Order(StringComparer.Ordinal)
                    .ToList()
            )
            .FirstOrDefault(found => found.Count > 0)
        ?? [];

    private Gate? GateFor(EvaluatedProject project) =>
        GateDetection.Quote(project.Path) is { } path
            ? project.IsTest
                ? new("test", GateDetection.DotNetTest(files, path))
                : new("build", $"dotnet build {path}")
            : null;
}
