using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>Tells the solutions that make up the product from those of vendored code and of test data.</summary>
internal static class ProductSolutions
{
    private const int MaxSearchDepth = 3;

    private static readonly HashSet<string> ForeignFolders = new(StringComparer.OrdinalIgnoreCase)
    {
        "vendor",
        "vendored",
        "third_party",
        "third-party",
        "thirdparty",
        "3rdparty",
        "extern",
        "external",
        "fixtures",
        "testdata",
        "testassets",
        "templates",
    };

    /// <summary>The solutions that are nearest to the root.</summary>
    public static List<string> FindMain(FileStore files)
    {
        var near = SolutionFiles.Find(files).FindAll(path => !IsForeign(files, path));
        return near.Count > 0 ? near : FindAll(files);
    }

    /// <summary>
    /// The solutions that it takes to build every project of the main ones, and to reach the tests of the others.
    /// One whose projects the others all have is left out.
    /// </summary>
    public static List<string> FindCovering(FileStore files)
    {
        var main = FindMain(files);
        var largestFirst = main.OrderByDescending(solution => SolutionFiles.TryProjectsIn(files, solution).Count);
        var covered = new HashSet<string>();
        var chosen = new List<string>();
        foreach (var solution in largestFirst.Union(FindAll(files)))
        {
            var projects = SolutionBuild.TryBuiltProjects(files, solution);
            var further = projects?.FindAll(project => !covered.Contains(project));
            var addsProjects = chosen.Count == 0 || further is not { Count: 0 };
            var addsTests = further?.Exists(project => SolutionFiles.LooksLikeTests(files, project)) == true;
            if (addsTests || (addsProjects && main.Contains(solution)))
            {
                chosen.Add(solution);
                covered.UnionWith(projects ?? []);
            }
        }

        return [.. chosen.Order(StringComparer.Ordinal)];
    }

    /// <summary>Whether a file lies in someone else's code, in test data, or in a repository of its own.</summary>
    public static bool IsForeign(FileStore files, string path)
    {
        var folders = ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(path)).Where(folder => folder.Length > 0);
        return folders.Any(folder =>
            ForeignFolders.Contains(ProjectPath.NameOf(folder)) || Path.Exists(files.Root.FullPath($"{folder}/.git"))
        );
    }

    private static List<string> FindAll(FileStore files)
    {
        var paths = new FolderWalker(files.Root, new BuildOutputFolders(files.Root)).Walk("", MaxSearchDepth);
        var solutions = paths.Where(path => SolutionFiles.IsSolution(path) && !SolutionFiles.IsFilter(path));
        return [.. solutions.Where(path => !path.StartsWith('.') && !IsForeign(files, path))];
    }
}
