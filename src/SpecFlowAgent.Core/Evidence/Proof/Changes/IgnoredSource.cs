using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>Finds source files that git ignores, other than installed packages and compilers' output.</summary>
internal static class IgnoredSource
{
    private const int MaxFiles = 20_000;

    public static List<string> Find(ProjectRoot root, Git git)
    {
        var outputFolders = new BuildOutputFolders(root);
        var entries = git.Ignored().Select(entry => entry.TrimEnd('/'));
        var files = entries.SelectMany(entry => FilesAt(root, outputFolders, entry)).Take(MaxFiles);
        return [.. files.Where(FileRoles.IsSource).Distinct().Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<string> FilesAt(ProjectRoot root, BuildOutputFolders outputFolders, string path)
    {
        var folder = new DirectoryInfo(root.FullPath(path));
        if (!folder.Exists)
        {
            return outputFolders.IsInOutputFolder(path) ? [] : [path];
        }

        if (folder.LinkTarget is not null || outputFolders.IsOutputFolder(path) || HoldsOthersCode(folder))
        {
            return [];
        }

        var entries = folder.EnumerateFileSystemInfos("*", new EnumerationOptions());
        return entries.SelectMany(entry => FilesAt(root, outputFolders, ProjectPath.Join(path, entry.Name)));
    }

    private static bool HoldsOthersCode(DirectoryInfo folder) =>
        folder.Name is ['.', ..] or "site-packages" or "obj" or "coverage" or "htmlcov"
        || File.Exists(Path.Combine(folder.FullName, "pyvenv.cfg"))
        || Path.Exists(Path.Combine(folder.FullName, ".git"));
}
