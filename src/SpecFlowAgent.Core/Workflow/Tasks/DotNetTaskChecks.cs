using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Chooses what to build or test for a task that has no check and names files of a .NET project.</summary>
internal sealed class DotNetTaskChecks(ProjectStore store, FileStore files)
{
    private readonly ProjectGraph graph = new(store.Root, store.Context);

    public AutomaticChecks For(List<string> taskFiles)
    {
        var paths = taskFiles.FindAll(CanBelongToProject);
        var sources = paths.FindAll(IsProjectSource);
        try
        {
            var projects = EvaluateProjects(paths, sources);
            var owners = projects.FindAll(project => paths.Exists(path => Owns(project, path)));
            var gates = owners
                .Select(project => GateFor(project, SolutionPropertiesOf(project)))
                .OfType<Gate>()
                .ToList();
            if (gates.Count < owners.Count)
            {
                const string Warning = "Warning: a project was not built, since its path cannot be quoted safely.";
                return new AutomaticChecks(gates, UncompiledFiles: [], Warning);
            }

            var knowsEveryProject = projects.Count > 0 && projects.TrueForAll(project => project.Error is null);
            if (!knowsEveryProject)
            {
                return new AutomaticChecks(gates, UncompiledFiles: []);
            }

            return new AutomaticChecks(gates, FindUncompiled(sources, projects));
        }
        catch (SpecException error) when (error.Code == DotNetSdk.HelperFailedCode)
        {
            // The SDK is there, so the projects above the files can still be built.
            var guessed = paths.SelectMany(NearestProjects).Distinct().Select(Guess);
            var gates = guessed.Select(project => GateFor(project, properties: [])).OfType<Gate>().ToList();
            return new AutomaticChecks(
                gates,
                UncompiledFiles: [],
                $"Warning: the projects were guessed. {error.Message}"
            );
        }
        catch (SpecException error) when (DotNetSdk.IsUnavailable(error))
        {
            return new AutomaticChecks(Gates: [], UncompiledFiles: [], $"Warning: nothing was built. {error.Message}");
        }
    }

    private static bool Owns(EvaluatedProject project, string path)
    {
        if (path == project.Path || project.Compiled.Concat(project.Items).Concat(project.IdleItems).Contains(path))
        {
            return true;
        }

        // What a broken project holds is unknown, so all that is in its folder counts.
        var folderPrefix = ProjectPath.Join(ProjectPath.FolderOf(project.Path), "");
        return project.Error is not null && path.StartsWith(folderPrefix, StringComparison.Ordinal);
    }

    private static List<string> FindUncompiled(List<string> sources, List<EvaluatedProject> projects) =>
        sources.FindAll(path => !projects.Exists(project => project.Compiled.Contains(path)));

    private bool CanBelongToProject(string path) =>
        !files.Root.IsInSpecDir(path) && files.Exists(path) && !path.EndsWith(".md", StringComparison.Ordinal);

    private bool IsProjectSource(string path)
    {
        if (Path.GetExtension(path) is not (".cs" or ".fs" or ".vb"))
        {
            return false;
        }

        // A file that starts with #! or #: is an app of its own, run without a project.
        var text = files.TryReadText(path)?.TrimStart() ?? "";
        return !text.StartsWith("#!", StringComparison.Ordinal) && !text.StartsWith("#:", StringComparison.Ordinal);
    }

    /// <summary>
    /// The projects above a file usually settle it; only a file that they leave out costs a look at all the others.
    /// </summary>
    private List<EvaluatedProject> EvaluateProjects(List<string> paths, List<string> sources)
    {
        var nearest = graph.Evaluate([.. paths.SelectMany(NearestProjects).Distinct()]);
        if (FindUncompiled(sources, nearest).Count == 0)
        {
            return nearest;
        }

        return graph.Evaluate([.. graph.Paths.Union(nearest.Select(project => project.Path))]);
    }

    private List<string> NearestProjects(string path)
    {
        var folders = ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(path));
        return folders.Select(ProjectsIn).FirstOrDefault(projects => projects.Count > 0) ?? [];
    }

    private List<string> ProjectsIn(string folder)
    {
        var candidates = Directory.GetFiles(files.Root.FullPath(folder), "*proj").Select(files.Root.RelativePath);
        return [.. candidates.Where(SolutionFiles.IsProject).Order(StringComparer.Ordinal)];
    }

    private EvaluatedProject Guess(string path) =>
        new(Path.GetFileNameWithoutExtension(path), path) { IsTest = SolutionFiles.LooksLikeTests(files, path) };

    private Gate? GateFor(EvaluatedProject project, Dictionary<string, string> properties)
    {
        if (
            ShellQuoting.QuotePath(project.Path) is not { } path
            || DotNetGates.PropertyOptions(properties) is not { } options
        )
        {
            return null;
        }

        if (project.IsTest)
        {
            return new Gate("test", DotNetGates.TestCommand(files, path) + options);
        }

        return new Gate("build", $"dotnet build {path}{options}");
    }

    /// <summary>A project that relies on <c>$(SolutionDir)</c> and its like does not build without them.</summary>
    private Dictionary<string, string> SolutionPropertiesOf(EvaluatedProject project)
    {
        if (graph.Solutions[project.Path].FirstOrDefault() is not { } solution)
        {
            return [];
        }

        var used = graph
            .EvaluateWithReferences([project.Path])
            .SelectMany(each => each.UsedProperties)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return SolutionBuild
            .PropertiesNaming(files, solution)
            .Where(property => used.Contains(property.Key))
            .ToDictionary();
    }
}
