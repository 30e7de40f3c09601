using MAB.DotIgnore;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository;

/// <summary>
/// Lists files without starting git. It obeys the <c>.gitignore</c> files that it meets, and enters neither links,
/// build output nor the spec folder.
/// </summary>
internal sealed class FolderWalker(ProjectRoot root, BuildOutputFolders outputFolders)
{
    /// <param name="folder">Where to start.</param>
    /// <param name="maxDepth">How many levels of subfolders to enter.</param>
    public IEnumerable<string> Walk(string folder, int maxDepth = int.MaxValue) =>
        Walk(folder, maxDepth, inheritedIgnores: []);

    private IEnumerable<string> Walk(string folder, int maxDepth, List<IgnoreFile> inheritedIgnores)
    {
        var directory = new DirectoryInfo(root.FullPath(folder));
        if (!directory.Exists)
        {
            yield break;
        }

        var ignores = IgnoresFor(folder, inheritedIgnores);
        foreach (var entry in SortedEntries(directory))
        {
            var path = ProjectPath.Join(folder, entry.Name);
            var isFolder = entry is DirectoryInfo { LinkTarget: null };
            if (entry.Name == ".git" || ignores.Exists(ignore => ignore.Matches(path, isFolder)))
            {
                continue;
            }

            if (!isFolder)
            {
                yield return path;
            }
            else if (maxDepth > 0 && MayHoldSource(path))
            {
                foreach (var file in Walk(path, maxDepth - 1, ignores))
                {
                    yield return file;
                }
            }
        }
    }

    private bool MayHoldSource(string folder) => folder != root.SpecDir && !outputFolders.IsOutputFolder(folder);

    private List<IgnoreFile> IgnoresFor(string folder, List<IgnoreFile> inherited)
    {
        if (new FileStore(root).TryReadText(ProjectPath.Join(folder, ".gitignore")) is not { } text)
        {
            return inherited;
        }

        var rules = new IgnoreList(SourceText.ToLf(text).Split('\n'));
        return [new IgnoreFile(ProjectPath.Join(folder, ""), rules), .. inherited];
    }

    private static IEnumerable<FileSystemInfo> SortedEntries(DirectoryInfo directory)
    {
        var includingHidden = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        var entries = directory.EnumerateFileSystemInfos("*", includingHidden);
        return entries.OrderBy(entry => entry.Name, StringComparer.Ordinal);
    }

    /// <summary>The rules of one <c>.gitignore</c>, which are relative to its own folder.</summary>
    private sealed record IgnoreFile(string FolderPrefix, IgnoreList Rules)
    {
        public bool Matches(string path, bool isFolder) => Rules.IsIgnored(path[FolderPrefix.Length..], isFolder);
    }
}
