using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>
/// The project's files, with staged changes laid over them. Reads see what was staged;
/// nothing reaches the disk until a <see cref="Transaction"/> applies the changes.
/// </summary>
internal sealed class FileStore(ProjectRoot root)
{
    private readonly SortedDictionary<string, FileChange> staged = new(StringComparer.Ordinal);

    public ProjectRoot Root => root;

    public IReadOnlyList<FileChange> Changes =>
        [
            .. staged.Values.Where(change =>
                change.Before is null
                    ? change.After is not null
                    : change.After is null || !change.Before.AsSpan().SequenceEqual(change.After)
            ),
        ];

    public bool Exists(string path) =>
        staged.TryGetValue(path, out var change) ? change.After is not null : File.Exists(root.FullPath(path));

    public bool FolderExists(string path) =>
        StagedUnder(path).Any() ? FilesUnder(path).Count > 0 : Directory.Exists(root.FullPath(path));

    public byte[]? ReadBytes(string path) =>
        staged.TryGetValue(path, out var change) ? change.After
        : Exists(path) ? TextFile.ReadBytes(root.FullPath(path), path)
        : null;

    public TextFile? Read(string path) => ReadBytes(path) is { } bytes ? TextFile.Decode(path, bytes) : null;

    /// <summary>For files that are not ours: one that is huge, binary or unreadable is simply not text.</summary>
    public string? TryReadText(string path)
    {
        try
        {
            return Read(path)?.Text;
        }
        catch (SpecException)
        {
            return null;
        }
    }

    /// <summary>The text of a file to scan for code; empty if it is missing, too large or not text.</summary>
    public string ReadSource(string path)
    {
        var file = new FileInfo(root.FullPath(path));
        if (file is not { Exists: true, Length: > 0 and < 2_000_000 })
        {
            return "";
        }

        return TryReadText(path) ?? "";
    }

    /// <summary>The paths of the files directly in a folder, in ordinal order.</summary>
    public List<string> FilesIn(string folder) =>
        Merge(
            OnDisk(folder, Directory.EnumerateFiles),
            StagedUnder(folder).Where(path => ProjectPath.FolderOf(path) == folder)
        );

    public List<string> FoldersIn(string folder)
    {
        var prefix = ProjectPath.Join(folder, "");
        var fromStaged = StagedUnder(folder)
            .Select(path => path.IndexOf('/', prefix.Length) is > 0 and var end ? path[..end] : null)
            .OfType<string>()
            .ToHashSet();
        return
        [
            .. OnDisk(folder, Directory.EnumerateDirectories)
                .Union(fromStaged)
                .Where(path => !fromStaged.Contains(path) || FolderExists(path))
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>Every file below a folder, without entering linked folders.</summary>
    public List<string> FilesUnder(string folder) => Merge(Walk(folder), StagedUnder(folder));

    /// <summary>Writes text in the encoding that the file already has, or as UTF-8.</summary>
    public void Write(string path, string text) =>
        WriteBytes(path, ((Read(path) ?? TextFile.New(path, "")) with { Text = text }).Encode());

    public void Edit(string path, SourceText source, IEnumerable<TextEdit> edits)
    {
        if (source.Apply(edits) is var text && text != source.Value)
        {
            Write(path, text);
        }
    }

    public void WriteBytes(string path, byte[]? bytes) =>
        staged[path] = Original(path) with { After = bytes, IsPermanent = false };

    public void Delete(string path) => WriteBytes(path, null);

    public void AppendLine(string path, string line)
    {
        var isPermanent = !staged.TryGetValue(path, out var earlier) || earlier.IsPermanent;
        var text = Read(path)?.Text ?? "";
        Write(path, $"{text}{(text.Length == 0 || text.EndsWith('\n') ? "" : "\n")}{line}\n");
        staged[path] = staged[path] with { IsPermanent = isPermanent };
    }

    /// <summary>Moves a file or folder. A target that is taken gets a suffix, so nothing is merged or overwritten.</summary>
    /// <returns>Where it went.</returns>
    public string Move(string from, string to)
    {
        var target = to;
        for (var copy = 2; Exists(target) || FolderExists(target); copy++)
        {
            target = $"{to}.{copy}";
        }

        foreach (var file in Exists(from) ? [from] : FilesUnder(from))
        {
            var moved = target + file[from.Length..];
            staged[moved] = Original(moved) with { After = ReadBytes(file), MovedFrom = file };
            Delete(file);
        }

        return target;
    }

    private FileChange Original(string path)
    {
        root.ResolveForWrite(path);
        return staged.GetValueOrDefault(path) ?? new(path, ReadBytes(path), null);
    }

    private IEnumerable<string> StagedUnder(string folder) =>
        staged.Keys.Where(path => path.StartsWith(ProjectPath.Join(folder, ""), StringComparison.Ordinal));

    private List<string> Merge(IEnumerable<string> onDisk, IEnumerable<string> fromStaged) =>
        [
            .. onDisk
                .Union(fromStaged)
                .Where(path => !staged.TryGetValue(path, out var change) || change.After is not null)
                .Order(StringComparer.Ordinal),
        ];

    private IEnumerable<string> OnDisk(string folder, Func<string, IEnumerable<string>> list) =>
        Directory.Exists(root.FullPath(folder))
            ? list(root.FullPath(folder)).Select(entry => ProjectPath.Join(folder, Path.GetFileName(entry)))
            : [];

    private IEnumerable<string> Walk(string folder) =>
        OnDisk(folder, Directory.EnumerateFiles)
            .Concat(
                OnDisk(folder, Directory.EnumerateDirectories)
                    .Where(child => child != root.Local && new DirectoryInfo(root.FullPath(child)).LinkTarget is null)
                    .SelectMany(Walk)
            );
}
