using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>
/// The project's files, with staged changes laid over them. Reads see what was staged;
/// nothing reaches the disk until a <see cref="Transaction"/> applies the changes.
/// </summary>
internal sealed class FileStore(ProjectRoot root)
{
    private const int SourceFileSizeLimit = 2_000_000;

    private readonly SortedDictionary<string, FileChange> staged = new(StringComparer.Ordinal);
    private readonly HashSet<string> deferredPaths = [];

    public ProjectRoot Root => root;

    /// <summary>
    /// Whether this is a team's view of its shared books, whose edits are seen here and never written.
    /// </summary>
    public bool DefersBooks { get; private set; }

    /// <summary>Whether this is within <see cref="EditBooks"/>.</summary>
    public bool IsEditingBooks { get; private set; }

    /// <summary>The staged changes, without those that leave a file as it was.</summary>
    public IReadOnlyList<FileChange> Changes =>
        [.. staged.Values.Where(change => !IsDeferred(change.Path) && MakesADifference(change))];

    private string StatePath => root.SpecPath("state.json");

    /// <summary>From now on, <c>state.json</c> and what <see cref="EditBooks"/> changes stay in memory.</summary>
    public void DeferBooks() => DefersBooks = true;

    public bool IsDeferred(string path) => DefersBooks && (deferredPaths.Contains(path) || path == StatePath);

    /// <summary>
    /// Makes an edit to shared books. Where they are deferred, the caller has to keep it as an entry.
    /// </summary>
    public void EditBooks(Action edit)
    {
        var wasEditing = IsEditingBooks;
        IsEditingBooks = true;
        try
        {
            edit();
        }
        finally
        {
            IsEditingBooks = wasEditing;
        }
    }

    public bool Exists(string path)
    {
        if (staged.TryGetValue(path, out var change))
        {
            return change.After is not null;
        }

        return File.Exists(root.FullPath(path));
    }

    /// <summary>Whether a file is staged that was nowhere on the disk.</summary>
    public bool IsNew(string path) => staged.GetValueOrDefault(path) is { Before: null, MovedFrom: null };

    /// <summary>A folder that has staged changes exists only as long as a file is left in it.</summary>
    public bool FolderExists(string path)
    {
        if (StagedUnder(path).Any())
        {
            return FilesUnder(path).Count > 0;
        }

        return Directory.Exists(root.FullPath(path));
    }

    /// <summary>Null if the file is not there.</summary>
    public byte[]? ReadBytes(string path)
    {
        if (staged.TryGetValue(path, out var change))
        {
            return change.After;
        }

        return Exists(path) ? TextFile.ReadBytes(root.FullPath(path), path) : null;
    }

    /// <summary>Null if the file is not there. One that is not text is an error.</summary>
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
    public string ReadSourceCode(string path)
    {
        var file = new FileInfo(root.FullPath(path));
        if (!file.Exists || file.Length is 0 or >= SourceFileSizeLimit)
        {
            return "";
        }

        return TryReadText(path) ?? "";
    }

    /// <summary>The paths of the files directly in a folder, in ordinal order.</summary>
    public List<string> FilesIn(string folder)
    {
        var onDisk = ListOnDisk(folder, Directory.EnumerateFiles);
        var stagedPaths = StagedUnder(folder).Where(path => ProjectPath.FolderOf(path) == folder);
        return MergeListings(onDisk, stagedPaths);
    }

    /// <summary>The paths of the folders directly in a folder, in ordinal order.</summary>
    public List<string> FoldersIn(string folder)
    {
        var stagedFolders = StagedFoldersIn(folder);
        var candidates = ListOnDisk(folder, Directory.EnumerateDirectories).Union(stagedFolders);
        var existing = candidates.Where(path => !stagedFolders.Contains(path) || FolderExists(path));
        return [.. existing.Order(StringComparer.Ordinal)];
    }

    /// <summary>Every file below a folder, without entering linked folders.</summary>
    public List<string> FilesUnder(string folder) => MergeListings(WalkDisk(folder), StagedUnder(folder));

    /// <summary>Writes text in the encoding that the file already has, or as UTF-8.</summary>
    public void Write(string path, string text)
    {
        var current = Read(path) ?? TextFile.New(path, "");
        var updated = current with { Text = text };
        WriteBytes(path, updated.Encode());
    }

    /// <summary>Writes the source with the edits applied, unless they change nothing.</summary>
    public void Edit(string path, SourceText source, IEnumerable<TextEdit> edits)
    {
        var text = source.Apply(edits);
        if (text != source.Value)
        {
            Write(path, text);
        }
    }

    /// <summary>Null deletes the file.</summary>
    public void WriteBytes(string path, byte[]? bytes)
    {
        var change = BeginChange(path);
        staged[path] = change with { After = bytes, IsPermanent = false };
    }

    public void Delete(string path) => WriteBytes(path, bytes: null);

    /// <summary>Adds a line to a log. As long as a change only appends, <c>undo</c> leaves it in place.</summary>
    /// <param name="path">The log.</param>
    /// <param name="line">What to add.</param>
    /// <param name="canBeUndone">Whether the line is a step for <c>undo</c>, which adds one that takes it back.</param>
    public void AppendLine(string path, string line, bool canBeUndone = false)
    {
        var isOnlyAppended = !staged.TryGetValue(path, out var earlier) || earlier.IsPermanent;
        var text = Read(path)?.Text ?? "";
        if (text.Length > 0 && !text.EndsWith('\n'))
        {
            text += "\n";
        }

        Write(path, $"{text}{line}\n");
        var isUndoStep = canBeUndone || earlier?.IsUndoStep == true;
        staged[path] = staged[path] with { IsPermanent = isOnlyAppended, IsUndoStep = isUndoStep };
    }

    /// <summary>Moves a file or folder. A target that is taken gets a suffix, so nothing is overwritten.</summary>
    /// <returns>Where it went.</returns>
    public string Move(string from, string to)
    {
        var target = FindFreePath(to);
        if (Exists(from))
        {
            MoveFile(from, target);
            return target;
        }

        foreach (var file in FilesUnder(from))
        {
            MoveFile(file, target + file[from.Length..]);
        }

        return target;
    }

    private static bool MakesADifference(FileChange change)
    {
        if (change.Before is null)
        {
            return change.After is not null;
        }

        return change.After is null || !change.Before.AsSpan().SequenceEqual(change.After);
    }

    /// <summary>The path itself, or else the first of "path.2", "path.3" and so on that nothing has.</summary>
    private string FindFreePath(string path)
    {
        var candidate = path;
        var suffix = 2;
        while (Exists(candidate) || FolderExists(candidate))
        {
            candidate = $"{path}.{suffix}";
            suffix++;
        }

        return candidate;
    }

    private void MoveFile(string from, string to)
    {
        var change = BeginChange(to);
        staged[to] = change with { After = ReadBytes(from), MovedFrom = from };
        Delete(from);
    }

    /// <summary>The change that is staged for a file, or a new one that remembers what is on the disk.</summary>
    private FileChange BeginChange(string path)
    {
        // Throws for a path that leads out of the project.
        root.ResolveForWrite(path);
        if (DefersBooks && IsEditingBooks)
        {
            deferredPaths.Add(path);
        }
        else if (deferredPaths.Contains(path) && path != StatePath)
        {
            throw SpecException.Refused(
                "books-not-folded",
                "The team's entries for this file are not folded into it yet, so it cannot be changed.",
                "Run `spec check --fix` on the default branch first.",
                path
            );
        }

        return staged.GetValueOrDefault(path) ?? new FileChange(path, Before: ReadBytes(path), After: null);
    }

    private bool IsStagedForDeletion(string path) => staged.TryGetValue(path, out var change) && change.After is null;

    private IEnumerable<string> StagedUnder(string folder)
    {
        var prefix = ProjectPath.Join(folder, "");
        return staged.Keys.Where(path => path.StartsWith(prefix, StringComparison.Ordinal));
    }

    /// <summary>The folders directly in a folder that have a staged change somewhere below them.</summary>
    private HashSet<string> StagedFoldersIn(string folder)
    {
        var prefix = ProjectPath.Join(folder, "");
        var folders = new HashSet<string>();
        foreach (var path in StagedUnder(folder))
        {
            var nextSlash = path.IndexOf('/', prefix.Length);
            if (nextSlash > 0)
            {
                folders.Add(path[..nextSlash]);
            }
        }

        return folders;
    }

    private List<string> MergeListings(IEnumerable<string> onDisk, IEnumerable<string> stagedPaths)
    {
        var existing = onDisk.Union(stagedPaths).Where(path => !IsStagedForDeletion(path));
        return [.. existing.Order(StringComparer.Ordinal)];
    }

    private IEnumerable<string> ListOnDisk(string folder, Func<string, IEnumerable<string>> enumerate)
    {
        var fullPath = root.FullPath(folder);
        if (!Directory.Exists(fullPath))
        {
            return [];
        }

        return enumerate(fullPath).Select(entry => ProjectPath.Join(folder, Path.GetFileName(entry)));
    }

    private IEnumerable<string> WalkDisk(string folder)
    {
        var files = ListOnDisk(folder, Directory.EnumerateFiles);
        var subfolders = ListOnDisk(folder, Directory.EnumerateDirectories).Where(ShouldEnter);
        return files.Concat(subfolders.SelectMany(WalkDisk));
    }

    private bool ShouldEnter(string folder) =>
        folder != root.LocalDir && new DirectoryInfo(root.FullPath(folder)).LinkTarget is null;
}
