using Microsoft.VisualStudio.SolutionPersistence.Model;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>What a build of a solution, or of a solution filter, does in one configuration.</summary>
internal sealed class SolutionBuild
{
    private const string DefaultConfiguration = "Debug";
    private const string AnyCpu = "AnyCPU";

    /// <param name="files">The project's files.</param>
    /// <param name="path">The solution or filter.</param>
    /// <param name="configuration">The one that was asked for, if any.</param>
    public SolutionBuild(FileStore files, string path, string? configuration)
    {
        var solution = SolutionFiles.WholeSolutionOf(files, path);
        var model = SolutionFiles.ReadModel(files, solution);
        var buildType = configuration ?? PreferredOf(model.BuildTypes, DefaultConfiguration);
        var platform = PreferredOf(model.Platforms, "Mixed Platforms", "Any CPU");
        Properties = new(PropertiesNaming(files, solution)) { ["Configuration"] = buildType, ["Platform"] = AnyCpu };

        if (model.BuildTypes.Count > 0 && !model.BuildTypes.Contains(buildType, StringComparer.OrdinalIgnoreCase))
        {
            Peculiarity = $"{solution} has no configuration {buildType}";
            return;
        }

        var selected = SolutionFiles.ProjectsIn(files, path);
        foreach (var project in model.SolutionProjects)
        {
            var projectPath = SolutionFiles.Resolve(files.Root, solution, project.FilePath);
            if (SolutionFiles.IsFilter(path) && !selected.Contains(projectPath))
            {
                continue;
            }

            var mapped = project.GetProjectConfiguration(buildType, platform);
            var list = mapped.Build ? Built : LeftOut;
            list.Add(projectPath);
            if (mapped.Build || mapped.BuildType is null)
            {
                var isSameType = buildType.Equals(mapped.BuildType, StringComparison.OrdinalIgnoreCase);
                Peculiarity ??= FindPeculiarity(project, projectPath, isSameType && IsAnyCpu(mapped.Platform));
            }
        }
    }

    public List<string> Built { get; } = [];

    /// <summary>The projects that it lists, and does not build in this configuration.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>The global properties that it gives to each project.</summary>
    public Dictionary<string, string> Properties { get; }

    /// <summary>Why building its projects one by one might not do the same; null if it would.</summary>
    public string? Peculiarity { get; }

    /// <summary>The properties by which a project knows the solution that builds it.</summary>
    public static Dictionary<string, string> PropertiesNaming(FileStore files, string solution)
    {
        var fullPath = files.Root.FullPath(SolutionFiles.WholeSolutionOf(files, solution)).Replace('\\', '/');
        return new Dictionary<string, string>
        {
            ["SolutionDir"] = ProjectPath.FolderOf(fullPath) + "/",
            ["SolutionPath"] = fullPath,
            ["SolutionFileName"] = Path.GetFileName(fullPath),
            ["SolutionName"] = Path.GetFileNameWithoutExtension(fullPath),
            ["SolutionExt"] = Path.GetExtension(fullPath),
        };
    }

    /// <summary>What a plain build of it builds; null if it cannot be read.</summary>
    public static List<string>? TryBuiltProjects(FileStore files, string solution)
    {
        try
        {
            return new SolutionBuild(files, solution, configuration: null).Built;
        }
        catch (SpecException)
        {
            return null;
        }
    }

    /// <summary>As MSBuild chooses: the first preferred one that the solution has, or else its own first.</summary>
    private static string PreferredOf(IReadOnlyList<string> available, params string[] preferred)
    {
        var found = preferred.FirstOrDefault(name => available.Contains(name, StringComparer.OrdinalIgnoreCase));
        return found ?? (available.Count > 0 ? available[0] : preferred[^1]);
    }

    private static bool IsAnyCpu(string? platform) => platform is AnyCpu or "Any CPU";

    private static string? FindPeculiarity(SolutionProjectModel project, string path, bool isMappedPlainly)
    {
        if (!SolutionFiles.IsProject(path))
        {
            return $"{path} is not a C#, F# or Visual Basic project";
        }

        if (project.Dependencies?.Count > 0)
        {
            return $"the solution gives {path} build dependencies of its own";
        }

        return isMappedPlainly ? null : $"the solution builds {path} in another configuration or for one platform";
    }
}
