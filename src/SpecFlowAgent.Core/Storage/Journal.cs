using System.Text.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>
/// Makes a change to many files atomic. All contents are written to the journal first, where a full disk can do no harm.
/// The manifest appearing is the commit point; after it there are only renames, which the next command can finish.
/// </summary>
internal sealed class Journal(ProjectRoot root, Action beforeWrite)
{
    public const string Manifest = "manifest.json";

    private readonly LocalFiles local = new(root);

    public bool IsPending => File.Exists(root.FullPath(local.PathOf($"journal/{Manifest}")));

    private string Folder => root.ResolveForWrite(local.PathOf("journal"));

    public static string? HashOnDisk(string fullPath) =>
        File.Exists(fullPath) ? Hash.Of(File.ReadAllBytes(fullPath)) : null;

    public void Commit(string label, IReadOnlyList<FileChange> changes, int? undoes)
    {
        var manifest = new JournalManifest(label, [.. changes.Select(Describe)], undoes);
        try
        {
            Stage(manifest, changes);
            RollForward(manifest);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            RollBack(manifest);
            throw;
        }

        try
        {
            Close(manifest);
        }
        catch (IOException)
        {
            // The change is whole. The next command files its undo record.
        }
    }

    /// <summary>Finishes the change of a process that was killed. The caller holds the lock.</summary>
    public void Recover()
    {
        if (local.Load($"journal/{Manifest}", JournalJsonContext.Default.JournalManifest) is not { } manifest)
        {
            Discard();
        }
        else if (
            File.Exists(InJournal("cancelled"))
            || manifest.Entries.Exists(entry => Current(entry) is var now && now != entry.Before && now != entry.After)
        )
        {
            // A file was edited after the crash. That edit stays, so the change can no longer be made whole.
            RollBack(manifest);
        }
        else
        {
            RollForward(manifest);
            Close(manifest);
        }
    }

    private static JournalEntry Describe(FileChange change) =>
        new(
            change.Path,
            change.Before is null ? null : Hash.Of(change.Before),
            change.After is null ? null : Hash.Of(change.After),
            change.IsPermanent
        );

    private string? Current(JournalEntry entry) => HashOnDisk(root.ResolveForWrite(entry.Path));

    private string InJournal(string name) => root.ResolveForWrite(local.PathOf($"journal/{name}"));

    private void Stage(JournalManifest manifest, IReadOnlyList<FileChange> changes)
    {
        Directory.CreateDirectory(Folder);
        foreach (var (index, change) in changes.Index())
        {
            // A rename would replace a read-only file without complaint.
            if (new FileInfo(root.ResolveForWrite(change.Path)) is { Exists: true, IsReadOnly: true })
            {
                throw new UnauthorizedAccessException($"{change.Path} is read-only.");
            }

            var model = root.ResolveForWrite(change.MovedFrom ?? change.Path);
            Put($"{index}.old", change.Before, model);
            Put($"{index}.new", change.After, model);
        }

        Put(
            "manifest.draft",
            JsonSerializer.SerializeToUtf8Bytes(manifest, JournalJsonContext.Default.JournalManifest),
            null
        );
        beforeWrite();
        File.Move(InJournal("manifest.draft"), InJournal(Manifest));
    }

    private void Put(string name, byte[]? bytes, string? permissionsOf)
    {
        if (bytes is null)
        {
            return;
        }

        beforeWrite();
        using var stream = new FileStream(InJournal(name), FileMode.Create, FileAccess.Write);
        stream.Write(bytes);
        stream.Flush(flushToDisk: true);
        if (!OperatingSystem.IsWindows() && File.Exists(permissionsOf))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(permissionsOf));
        }
    }

    private void RollForward(JournalManifest manifest)
    {
        foreach (var (index, entry) in manifest.Entries.Index().Where(pair => Current(pair.Item) != pair.Item.After))
        {
            beforeWrite();
            Replace(entry.Path, entry.After is null ? null : $"{index}.new");
        }
    }

    private void RollBack(JournalManifest manifest)
    {
        if (IsPending)
        {
            // Recorded by a rename, which needs no space: a crash from here on must not roll forward again.
            if (
                !File.Exists(InJournal("cancelled"))
                && Directory.EnumerateFiles(Folder, "*.new").FirstOrDefault() is { } spare
            )
            {
                File.Move(spare, InJournal("cancelled"));
            }

            foreach (
                var (index, entry) in manifest.Entries.Index().Where(pair => Current(pair.Item) == pair.Item.After)
            )
            {
                Replace(entry.Path, entry.Before is null ? null : $"{index}.old");
            }
        }

        Discard();
    }

    private void Replace(string path, string? blob)
    {
        var target = root.ResolveForWrite(path);
        if (blob is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target);
            File.Move(InJournal(blob), target, overwrite: true);
            return;
        }

        // A link is removed itself; what it points to may be needed elsewhere.
        File.Delete(Path.Combine(root.ResolveForWrite(ProjectPath.FolderOf(path)), ProjectPath.NameOf(path)));
        for (
            var folder = ProjectPath.FolderOf(path);
            folder.Length > 0
                && new DirectoryInfo(root.FullPath(folder)) is { LinkTarget: null } info
                && !info.EnumerateFileSystemInfos().Any();
            folder = ProjectPath.FolderOf(folder)
        )
        {
            info.Delete();
        }
    }

    private void Close(JournalManifest manifest)
    {
        beforeWrite();
        var history = new UndoHistory(root);
        if (manifest.Undoes is { } used)
        {
            history.Forget(used);
        }
        else if (manifest.Entries.Exists(entry => !entry.IsPermanent))
        {
            history.Keep(Folder);
        }

        Discard();
    }

    private void Discard()
    {
        if (Directory.Exists(Folder))
        {
            local.Delete($"journal/{Manifest}");
            Directory.Delete(Folder, recursive: true);
        }
    }
}
