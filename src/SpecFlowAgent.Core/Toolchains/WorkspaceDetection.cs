using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Finds the packages of a monorepo from its workspace files, without running anything.</summary>
internal static partial class WorkspaceDetection
{
    private static readonly char[] GoPathSeparators = [' ', '\t', '\r', '\n', '"'];

    public static MonorepoDetection Detect(FileStore files)
    {
        var workspaces = FindWorkspaces(files).ToList();
        var folders = workspaces.SelectMany(workspace => workspace.Folders);
        return new MonorepoDetection(
            Detected: workspaces.Count > 0,
            Indicator: workspaces.FirstOrDefault()?.Indicator,
            Packages: DescribePackages(files, folders)
        );
    }

    /// <summary>
    /// For a monorepo that no workspace file describes: the folders, one or two levels down, that have a manifest.
    /// </summary>
    public static List<DetectedPackage> FindUndeclaredPackages(FileStore files) =>
        DescribePackages(files, PackageGlobs.Expand(files, ["*", "*/*"]));

    /// <summary>Each workspace is read only when the caller gets to it.</summary>
    public static IEnumerable<Workspace> FindWorkspaces(FileStore files)
    {
        if (JavaScriptWorkspace.Find(files) is { } javaScript)
        {
            yield return javaScript;
        }

        if (FindCargoWorkspace(files) is { } cargo)
        {
            yield return cargo;
        }

        if (FindGoWorkspace(files) is { } go)
        {
            yield return go;
        }

        foreach (var solution in SolutionFiles.Find(files))
        {
            // One application with its tests is not a monorepo.
            var folders = NonTestProjectFolders(files, solution);
            if (folders.Count > 1)
            {
                yield return new Workspace(solution, "dotnet", folders);
            }
        }
    }

    private static List<DetectedPackage> DescribePackages(FileStore files, IEnumerable<string> folders)
    {
        var packages = new List<DetectedPackage>();
        foreach (var folder in folders.Distinct().Order(StringComparer.Ordinal))
        {
            var stack = StackDetection.MainStackOf(files, folder);
            packages.Add(new DetectedPackage(ProjectPath.NameOf(folder), folder, stack));
        }

        return packages;
    }

    private static Workspace? FindCargoWorkspace(FileStore files)
    {
        var manifest = TomlFile.Read(files, "Cargo.toml");
        if (manifest?.FindTable("workspace") is null)
        {
            return null;
        }

        var members = manifest.GetStrings("workspace", "members");
        var exclusions = manifest.GetStrings("workspace", "exclude").Select(glob => "!" + glob);
        var folders = PackageGlobs.Expand(files, [.. members, .. exclusions]);
        return new Workspace("Cargo.toml workspace", "cargo", folders);
    }

    private static Workspace? FindGoWorkspace(FileStore files)
    {
        if (files.TryReadText("go.work") is not { } text)
        {
            return null;
        }

        var withoutComments = GoComment().Replace(text, "");
        var pathLists = GoUseDirective().Matches(withoutComments).Select(use => use.Groups[1].Value);
        var paths = pathLists.SelectMany(list => list.Split(GoPathSeparators, StringSplitOptions.RemoveEmptyEntries));
        return new Workspace("go.work", "go", PackageGlobs.Expand(files, [.. paths]));
    }

    private static List<string> NonTestProjectFolders(FileStore files, string solution)
    {
        var projects = SolutionFiles
            .TryProjectsIn(files, solution)
            .Where(project => files.Root.Contains(project) && !SolutionFiles.LooksLikeTests(files, project));
        return [.. projects.Select(ProjectPath.FolderOf).Where(folder => folder.Length > 0).Distinct()];
    }

    // "use ( ./api ./web )" over any number of lines, or "use ./api"
    [GeneratedRegex(@"^\s*use\s*(?:\((?<1>[^)]*)\)|\s(?<1>\S+))", RegexOptions.Multiline)]
    private static partial Regex GoUseDirective();

    [GeneratedRegex("//.*")]
    private static partial Regex GoComment();
}
