using Microsoft.Build.Construction;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Exceptions;

namespace SpecFlowAgent.MSBuild;

/// <summary>
/// Lists, by full path, the files and folders that an evaluation depends on, whether or not they exist yet.
/// A change to one of them makes the cached evaluation stale.
/// </summary>
internal sealed class InputReader(DotNetInstallation dotnet)
{
    private static readonly string[] InheritedNames =
    [
        "Directory.Build.props",
        "Directory.Build.targets",
        "Directory.Packages.props",
        "global.json",
        "nuget.config",
        "NuGet.config",
        "NuGet.Config",
    ];

    /// <summary>The files that MSBuild and NuGet look for, in a project's folder and in each one above it.</summary>
    public static IEnumerable<string> InheritedFiles(string projectFolder)
    {
        for (var folder = projectFolder; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            foreach (var name in InheritedNames)
            {
                yield return Path.Combine(folder, name);
            }
        }
    }

    /// <summary>The project file, and what it imports or might import from outside the SDK.</summary>
    public IEnumerable<string> Files(Project project)
    {
        var ownFiles = OwnFiles(project);
        var paths = ownFiles.ConvertAll(file => file.FullPath);

        // An import whose condition is false today may hold once its file exists.
        paths.AddRange(ownFiles.SelectMany(file => ImportTargets(project, file)));
        paths.Add(NuGetPropsFile(project));
        paths.Add(project.FullPath + ".user");
        return paths.Where(path => !dotnet.Contains(path));
    }

    /// <summary>The folders outside the project's own that an item's or an import's wildcard searches.</summary>
    public IEnumerable<string> GlobFolders(Project project)
    {
        var folders = new List<string>();
        foreach (var file in OwnFiles(project))
        {
            // An item is relative to the project, but an import to the file that it is written in.
            foreach (var item in file.Items)
            {
                folders.AddRange(SearchedFolders(project, file, item.Include, project.DirectoryPath));
            }

            foreach (var import in file.Imports)
            {
                folders.AddRange(SearchedFolders(project, file, import.Project, file.DirectoryPath));
            }
        }

        return folders.Where(folder => IsInRoot(folder) && !IsInProjectFolder(project, folder));
    }

    /// <summary>The project file, and all that it imports from outside the SDK.</summary>
    public List<ProjectRootElement> OwnFiles(Project project)
    {
        var files = project.Imports.Select(import => import.ImportedProject).Append(project.Xml);
        return [.. files.Where(file => !dotnet.Contains(file.FullPath))];
    }

    private static IEnumerable<string> ImportTargets(Project project, ProjectRootElement file)
    {
        var importsByPath = file.Imports.Where(import => import.Sdk.Length == 0);
        var targets = importsByPath.SelectMany(import => ExpandList(project, file, import.Project));
        return targets.Select(target => MSBuildText.FullPath(target, file.DirectoryPath));
    }

    /// <summary>The file through which a restore brings in the build logic of packages.</summary>
    private static string NuGetPropsFile(Project project)
    {
        var folder = project.GetPropertyValue("MSBuildProjectExtensionsPath");
        var name = Path.GetFileName(project.FullPath) + ".nuget.g.props";
        return MSBuildText.FullPath(Path.Combine(folder, name), project.DirectoryPath);
    }

    private static IEnumerable<string> SearchedFolders(
        Project project,
        ProjectRootElement file,
        string globs,
        string baseFolder
    )
    {
        if (!globs.Contains('*', StringComparison.Ordinal))
        {
            return [];
        }

        return ExpandList(project, file, globs).Select(glob => FolderBeforeWildcard(glob, baseFolder));
    }

    private static string FolderBeforeWildcard(string glob, string baseFolder)
    {
        // With a letter for the wildcard, "src/*.cs" and "src/My*.cs" both name a file in "src".
        var samplePath = glob.Split('*')[0] + "x";
        return Path.GetDirectoryName(MSBuildText.FullPath(samplePath, baseFolder)) ?? "";
    }

    private static bool IsInRoot(string folder) =>
        !MSBuildText.RelativePath(folder).StartsWith("..", StringComparison.Ordinal);

    private static bool IsInProjectFolder(Project project, string folder)
    {
        var prefix = project.DirectoryPath + Path.DirectorySeparatorChar;
        return (folder + Path.DirectorySeparatorChar).StartsWith(prefix, StringComparison.Ordinal);
    }

    /// <summary>The entries of a list in a file, with properties filled in; none if MSBuild rejects it.</summary>
    private static string[] ExpandList(Project project, ProjectRootElement file, string list)
    {
        // After the evaluation, MSBuild no longer knows which file "this file" is.
        var thisFolder = file.DirectoryPath + "/";
        var text = list.Replace("$(MSBuildThisFileDirectory)", thisFolder, StringComparison.OrdinalIgnoreCase);
        try
        {
            return MSBuildText.SplitList(project.ExpandString(text));
        }
        catch (InvalidProjectFileException)
        {
            return [];
        }
    }
}
