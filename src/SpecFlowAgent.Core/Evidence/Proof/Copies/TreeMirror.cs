using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>
/// Makes a copy equal to its original, ignored files included, writing only what differs. Nothing in the copy leads
/// back into the original: a test that writes there must not reach the user's files.
/// </summary>
/// <param name="top">The repository and its copy.</param>
/// <param name="ownFiles">The full paths of the files that git tracks or would add.</param>
/// <param name="context">For cancellation.</param>
internal sealed class TreeMirror(PathMap top, HashSet<string> ownFiles, RunContext context)
{
    private const int MaxGigabytes = 8;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = FileAttributes.None };

    private readonly List<PathMap> copiedFolders = [top];
    private readonly HashSet<string> ownFolders = [.. ownFiles.SelectMany(FoldersAbove)];
    private long totalBytes;

    /// <param name="leftAlone">Full paths in the copy that the caller writes itself.</param>
    public void Update(HashSet<string> leftAlone)
    {
        totalBytes = 0;
        UpdateFolder(new DirectoryInfo(top.Original), top.Copy, leftAlone);
    }

    private static IEnumerable<string> FoldersAbove(string path)
    {
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private static Dictionary<string, FileSystemInfo> EntriesOf(DirectoryInfo folder) =>
        folder.EnumerateFileSystemInfos("*", Everything).ToDictionary(entry => entry.Name);

    private static bool IsLink(FileSystemInfo entry) =>
        entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.LinkTarget is not null;

    private static bool HaveSameBytes(FileInfo source, FileInfo copy) =>
        source.Length == 0 || HashOf(source) == HashOf(copy);

    private static string HashOf(FileInfo file)
    {
        using var stream = TextFile.OpenShared(file.FullName, file.Name);
        return Hash.Sha256(stream);
    }

    private void UpdateFolder(DirectoryInfo source, string target, HashSet<string> leftAlone)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (new DirectoryInfo(target) is not { Exists: true, LinkTarget: null })
        {
            FileCopy.Remove(target);
        }

        var wanted = EntriesOf(source);
        var present = EntriesOf(Directory.CreateDirectory(target));
        foreach (var name in wanted.Keys.Union(present.Keys))
        {
            var path = Path.Combine(target, name);
            if (leftAlone.Contains(path) || IsEachTreesOwn(source, name))
            {
                continue;
            }

            if (wanted.TryGetValue(name, out var entry))
            {
                UpdateEntry(entry, present.GetValueOrDefault(name), path, leftAlone);
            }
            else
            {
                FileCopy.Remove(path);
            }
        }
    }

    /// <summary>Git's own folder, and what compilers write, which is full of the original's paths.</summary>
    private bool IsEachTreesOwn(DirectoryInfo parent, string name)
    {
        var isOutput = name switch
        {
            ".git" or ".vs" or "__pycache__" or ".pytest_cache" => true,
            ".local" => File.Exists(Path.Combine(parent.FullName, "state.json")),
            "bin" or "obj" => parent.EnumerateFiles("*.??proj").Any(),
            "artifacts" => File.Exists(Path.Combine(parent.FullName, "Directory.Build.props")),
            "target" => File.Exists(Path.Combine(parent.FullName, "Cargo.toml")),
            _ => false,
        };
        return isOutput && !ownFolders.Contains(Path.Combine(parent.FullName, name));
    }

    private void UpdateEntry(FileSystemInfo source, FileSystemInfo? present, string target, HashSet<string> leftAlone)
    {
        try
        {
            if (IsLink(source))
            {
                UpdateLink(source, present, target, leftAlone);
            }
            else if (source is DirectoryInfo folder)
            {
                UpdateFolder(folder, target, leftAlone);
            }
            else if (source is FileInfo file)
            {
                UpdateFile(file, present, target);
            }
        }
        catch (Exception error)
            when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException
                && !ownFiles.Contains(source.FullName)
            )
        {
            // An ignored file that has just gone, or that the tests could not read either.
        }
    }

    private void UpdateFile(FileInfo source, FileSystemInfo? present, string target)
    {
        CountBytes(source);
        var isOwn = ownFiles.Contains(source.FullName);
        if (
            present is FileInfo copy
            && !IsLink(copy)
            && copy.Length == source.Length
            && copy.UnixFileMode == source.UnixFileMode
        )
        {
            var isSame = isOwn ? HaveSameBytes(source, copy) : copy.LastWriteTimeUtc == source.LastWriteTimeUtc;
            if (isSame)
            {
                return;
            }
        }

        FileCopy.Copy(source, target);

        // Source must look newer than whatever was built from an earlier run's text.
        File.SetLastWriteTimeUtc(target, isOwn ? DateTime.UtcNow : source.LastWriteTimeUtc);
    }

    private void CountBytes(FileInfo file)
    {
        totalBytes += file.Length;
        if (totalBytes > MaxGigabytes * 1024L * 1024 * 1024)
        {
            throw SpecException.Unreadable(
                "too-large",
                $"With this file, the scratch copy would have more than {MaxGigabytes} GB.",
                "Move large ignored data out of the repository, and leave a symbolic link to it.",
                Path.GetRelativePath(top.Original, file.FullName)
            );
        }
    }

    private void UpdateLink(FileSystemInfo link, FileSystemInfo? present, string target, HashSet<string> leftAlone)
    {
        var realPath = SymbolicLinks.Resolve(link.FullName) ?? link.FullName;

        // Test runners write their caches into it, and its workspace links lead back to the original.
        if (link.Name == "node_modules" && !top.Contains(realPath) && Directory.Exists(realPath))
        {
            if (!copiedFolders.Exists(folder => folder.Contains(realPath)))
            {
                copiedFolders.Add(new PathMap(realPath, target));
            }

            if (copiedFolders.Contains(new PathMap(realPath, target)))
            {
                UpdateFolder(new DirectoryInfo(realPath), target, leftAlone);
                return;
            }
        }

        var aim = copiedFolders.Find(folder => folder.Contains(realPath))?.Map(realPath) ?? realPath;
        if (present?.LinkTarget != aim)
        {
            FileCopy.Remove(target);
            Links.Create(context, target, aim, isFolder: link is DirectoryInfo);
        }
    }
}
