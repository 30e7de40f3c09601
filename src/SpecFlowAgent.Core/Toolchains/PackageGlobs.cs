using System.IO.Enumeration;
using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Turns a workspace's globs, such as "packages/*" and "!packages/old", into folders of packages.</summary>
internal static class PackageGlobs
{
    // A link may lead back up the tree, so "**" must stop somewhere.
    private const int MaxDepth = 8;

    /// <summary>The folders in the project that match, are not excluded, and have a manifest.</summary>
    public static List<string> Expand(FileStore files, IReadOnlyList<string> globs)
    {
        var exclusions = CreateExclusionMatcher(globs);
        var inclusions = globs.Where(glob => !IsExclusion(glob)).Select(ProjectPath.Normalize);
        var folders = new List<string>();
        foreach (var glob in inclusions.Where(glob => IsBelowRoot(files.Root, glob)))
        {
            var matches = MatchFolders(files, "", glob.Split('/'), MaxDepth);
            folders.AddRange(matches.Where(folder => !IsExcluded(exclusions, folder) && IsPackage(files, folder)));
        }

        return folders;
    }

    private static bool IsExclusion(string glob) => glob.StartsWith('!');

    private static bool IsBelowRoot(ProjectRoot root, string glob)
    {
        var beforeWildcard = glob.Split('*')[0];
        return glob is not ("" or ".") && root.Contains(beforeWildcard);
    }

    private static Matcher CreateExclusionMatcher(IReadOnlyList<string> globs)
    {
        var matcher = new Matcher(StringComparison.Ordinal);
        foreach (var glob in globs.Where(glob => IsExclusion(glob) && !glob.Contains("..", StringComparison.Ordinal)))
        {
            matcher.AddInclude(ProjectPath.Normalize(glob[1..]) + "/**");
        }

        return matcher;
    }

    // A matcher knows only files, so it is asked about one that the folder might hold.
    private static bool IsExcluded(Matcher exclusions, string folder) =>
        exclusions.Match($"{folder}/manifest").HasMatches;

    // An Nx project may have no manifest but its project.json.
    private static bool IsPackage(FileStore files, string folder) =>
        StackDetection.FindManifests(files, folder).Count > 0 || files.Exists($"{folder}/project.json");

    /// <summary>The folders that the remaining segments of a glob lead to from a folder.</summary>
    private static IEnumerable<string> MatchFolders(FileStore files, string folder, string[] segments, int depthLeft)
    {
        if (segments.Length == 0 || depthLeft == 0)
        {
            return [folder];
        }

        var segment = segments[0];
        var rest = segments[1..];
        var children = files.FoldersIn(folder).Where(IsSearchable);
        if (segment == "**")
        {
            var here = MatchFolders(files, folder, rest, depthLeft);
            var deeper = children.SelectMany(child => MatchFolders(files, child, segments, depthLeft - 1));
            return here.Concat(deeper);
        }

        return children
            .Where(child => NameMatches(child, segment))
            .SelectMany(child => MatchFolders(files, child, rest, depthLeft));
    }

    private static bool IsSearchable(string folder)
    {
        var name = ProjectPath.NameOf(folder);
        return name != "node_modules" && !name.StartsWith('.');
    }

    private static bool NameMatches(string folder, string segment) =>
        FileSystemName.MatchesSimpleExpression(segment, ProjectPath.NameOf(folder), ignoreCase: false);
}
