using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>The checks that a task gets for free when it has none of its own and names files of a .NET project.</summary>
internal sealed class DotNetTaskChecks(ProjectStore store, FileStore files)
{
    /// <returns>What to build or test, and the source files that no project compiles.</returns>
    public (List<Gate> Gates, List<string> Uncompiled) For(List<string> named, List<string> remarks)
    {
        named = named.FindAll(path =>
            !files.Root.InSpecDir(path) && files.Exists(path) && !path.EndsWith(".md", StringComparison.Ordinal)
        );
        var sources = named.FindAll(IsSource);
        var graph = new ProjectGraph(store.Root, store.Context);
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
            && path.StartsWith(ProjectPath.Join(ProjectPath.FolderOf(project.Path), ""), StringComparison.Ordinal)
        );

    private static List<string> Uncompiled(List<string> sources, List<EvaluatedProject> projects) =>
        sources.FindAll(path => !projects.Exists(project => project.Compiled.Contains(path)));

    // A file that starts with #! or #: is an app of its own, run without a project.
    private bool IsSource(string path) =>
        Path.GetExtension(path) is ".cs" or ".fs" or ".vb"
        && files.TryReadText(path)?.TrimStart() is not ['#', '!' or ':', ..];

    private IEnumerable<string> NearestProjects(string path) =>
        ProjectPath
            .FoldersUpFrom(ProjectPath.FolderOf(path))
            .Select(folder =>
                Directory
                    .GetFiles(files.Root.FullPath(folder), "*proj")
                    .Select(files.Root.RelativePath)
                    .Where(SolutionFiles.IsProject)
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
