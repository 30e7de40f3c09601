using System.Text;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository;

/// <summary>
/// The project's own files: not the spec folder, not what git ignores, not build output. It works without git too.
/// </summary>
internal sealed class WorkTree
{
    private readonly ProjectRoot root;
    private readonly BuildOutputFolders outputFolders;
    private readonly FolderWalker walker;

    public WorkTree(ProjectRoot root, RunContext context)
    {
        this.root = root;
        outputFolders = new BuildOutputFolders(root);
        walker = new FolderWalker(root, outputFolders);
        Git = new Git(root, context);
        History = new GitHistory(root, context);
        Committed = new CommittedFiles(root, context);
    }

    public Git Git { get; }

    public GitHistory History { get; }

    public CommittedFiles Committed { get; }

    /// <summary>The paths in ordinal order, as they were on first use.</summary>
    public List<string> Files => field ??= ListFiles();

    /// <summary>One hash for the files exactly as they are on the disk.</summary>
    public static string ExactFingerprint(Dictionary<string, string> hashes)
    {
        var sorted = hashes.OrderBy(file => file.Key, StringComparer.Ordinal);
        var lines = sorted.Select(file => $"{file.Value} {file.Key}\n");
        return Hash.Sha256(string.Concat(lines));
    }

    /// <summary>The files that were edited, added or removed between two results of <see cref="Hashes"/>.</summary>
    public static List<string> Differences(Dictionary<string, string> before, Dictionary<string, string> after)
    {
        var paths = before.Keys.Union(after.Keys);
        var changed = paths.Where(path => before.GetValueOrDefault(path) != after.GetValueOrDefault(path));
        return [.. changed.Order(StringComparer.Ordinal)];
    }

    /// <summary>Lists a folder by the <c>.gitignore</c> files in and below it, without starting git.</summary>
    public IEnumerable<string> FilesUnder(string folder, int maxDepth) => walker.Walk(folder, maxDepth);

    public bool IsBuildOutput(string path) => outputFolders.IsInOutputFolder(path);

    /// <summary>Whether a path is neither in the spec folder nor build output.</summary>
    public bool IsOwnFile(string path) => !root.IsInSpecDir(path) && !IsBuildOutput(path);

    /// <summary>The own files that differ from a commit, by default the last. It needs a repository.</summary>
    public List<string> ChangedSince(string? commit = null) => Git.ChangedWithSubmodules(commit).FindAll(IsOwnFile);

    /// <summary>These paths, and each other path under which a symbolic link shows one of them.</summary>
    public List<string> WithLinkedPaths(List<string> paths)
    {
        var all = new List<string>(paths);
        var realRoot = SymbolicLinks.Resolve(root.Directory) ?? root.Directory;
        foreach (var link in Files.Where(path => new FileInfo(root.FullPath(path)).LinkTarget is not null))
        {
            var realPath = SymbolicLinks.Resolve(root.FullPath(link)) ?? root.FullPath(link);
            var target = Path.GetRelativePath(realRoot, realPath).Replace('\\', '/');
            var shown = paths.Where(path => path == target || path.StartsWith(target + "/", StringComparison.Ordinal));
            all.AddRange(shown.Select(path => link + path[target.Length..]));
        }

        return [.. all.Distinct()];
    }

    /// <summary>
    /// One hash for all the files, which changes if any is edited, added, removed or renamed. Line ends count as git
    /// would commit them, so that it is the same in a clone with <c>core.autocrlf</c>.
    /// </summary>
    /// <param name="hashes">What <see cref="Hashes"/> has just returned.</param>
    public string Fingerprint(Dictionary<string, string> hashes)
    {
        var asCommitted = new Dictionary<string, string>(hashes);
        foreach (var path in FilesWithConvertedLineEnds().Where(hashes.ContainsKey))
        {
            var bytes = File.ReadAllBytes(root.FullPath(path));

            // A file that was edited since it was hashed keeps the hash of what was seen then.
            if (Hash.Sha256(bytes) == hashes[path])
            {
                asCommitted[path] = Hash.Sha256(WithLf(bytes));
            }
        }

        return ExactFingerprint(asCommitted);
    }

    /// <summary>The hash of each of the <see cref="Files"/> that exists, by path.</summary>
    public Dictionary<string, string> Hashes()
    {
        var hashes = Files.AsParallel().AsOrdered().Select(HashOf).ToList();
        var hashesByPath = new Dictionary<string, string>(Files.Count);
        foreach (var (path, hash) in Files.Zip(hashes))
        {
            if (hash is not null)
            {
                hashesByPath.Add(path, hash);
            }
        }

        return hashesByPath;
    }

    /// <summary>The hash of a file, or of a link's target path. Null if it is not there.</summary>
    public string? HashOf(string path)
    {
        var file = new FileInfo(root.FullPath(path));
        try
        {
            if (file.LinkTarget is { } target)
            {
                return Hash.Sha256(target);
            }

            using var stream = OpenForHashing(file);
            return Hash.Sha256(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file that is locked or unreadable is still there, and a change to it must still show.
            return file.Exists ? Hash.Sha256($"{file.Length} {file.LastWriteTimeUtc.Ticks}") : null;
        }
    }

    private static Stream OpenForHashing(FileInfo file)
    {
        // Opening a pipe or a socket, whose length is 0, would wait for ever.
        if (file.Length == 0)
        {
            return Stream.Null;
        }

        var sharing = FileShare.ReadWrite | FileShare.Delete;
        return new FileStream(file.FullName, FileMode.Open, FileAccess.Read, sharing, bufferSize: 0);
    }

    // Latin-1 maps each byte to one character, so this holds for any encoding that git takes for text.
    private static byte[] WithLf(byte[] bytes)
    {
        var text = Encoding.Latin1.GetString(bytes);
        return Encoding.Latin1.GetBytes(text.Replace("\r\n", "\n", StringComparison.Ordinal));
    }

    private List<string> FilesWithConvertedLineEnds()
    {
        if (!Git.IsRepository)
        {
            return [];
        }

        var converted = Git.LineEnds(".").Converted;
        var folders = Files.Select(ProjectPath.FolderOf).Distinct().SelectMany(ProjectPath.FoldersUpFrom);
        foreach (var submodule in folders.Distinct().Where(Git.IsNestedRepository))
        {
            var inSubmodule = Git.In(submodule).LineEnds(".").Converted;
            converted.AddRange(inSubmodule.Select(path => ProjectPath.Join(submodule, path)));
        }

        return converted;
    }

    private List<string> ListFiles()
    {
        var listed = Git.IsRepository ? Git.Files().SelectMany(ExpandGitEntry) : walker.Walk("");
        return [.. listed.Where(IsOwnFile).Distinct().Order(StringComparer.Ordinal)];
    }

    // Git lists a submodule or a nested repository as one entry.
    private IEnumerable<string> ExpandGitEntry(string entry)
    {
        var isFolder = new DirectoryInfo(root.FullPath(entry)) is { Exists: true, LinkTarget: null };
        return isFolder ? walker.Walk(entry.TrimEnd('/')) : [entry];
    }
}
