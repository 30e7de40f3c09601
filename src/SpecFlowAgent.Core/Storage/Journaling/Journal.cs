using System.Text.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>
/// Makes a change to many files atomic. All contents are written to the journal first, where a full disk can do no
/// harm. The manifest appearing is the commit point; after it there are only renames, which the next command can
/// finish.
/// </summary>
internal sealed class Journal(ProjectRoot root, Action beforeWrite)
{
    public const string ManifestName = "manifest.json";

    private const string FolderName = "journal";
    private const string ManifestPath = $"{FolderName}/{ManifestName}";
    private const string DraftManifestName = "manifest.draft";
    private const string CancelledMarkerName = "cancelled";

    private readonly LocalFiles local = new(root);

    /// <summary>Whether a change has passed its commit point and is not yet closed.</summary>
    public bool IsPending => File.Exists(root.FullPath(local.PathOf(ManifestPath)));

    private bool IsCancelled => File.Exists(PathInJournal(CancelledMarkerName));

    private string Folder => root.ResolveForWrite(local.PathOf(FolderName));

    /// <summary>The journal's file that holds what an entry's file had before the change.</summary>
    public static string OldContentsName(int entryIndex) => $"{entryIndex}.old";

    /// <summary>A file's hash; null if it is not there.</summary>
    public static string? HashOnDisk(string fullPath)
    {
        if (!File.Exists(fullPath))
        {
            return null;
        }

        using var stream = TextFile.OpenShared(fullPath, Path.GetFileName(fullPath));
        return Hash.Sha256(stream);
    }

    /// <summary>Writes all of the changes, or none. The caller holds the lock.</summary>
    public void Commit(string label, IReadOnlyList<FileChange> changes, int? undoes)
    {
        var manifest = new JournalManifest(label, [.. changes.Select(ToEntry)], undoes);
        try
        {
            WriteContents(changes);
            WriteManifest(manifest);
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
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The change is whole. The next command files its undo record.
        }
    }

    /// <summary>Finishes the change of a process that was killed. The caller holds the lock.</summary>
    public void Recover()
    {
        var manifest = local.Load(ManifestPath, JournalJsonContext.Default.JournalManifest);
        if (manifest is null)
        {
            Discard();
            return;
        }

        // An edit made after the crash stays, so the change can no longer be made whole.
        if (IsCancelled || manifest.Entries.Exists(WasEditedSince))
        {
            RollBack(manifest);
            return;
        }

        RollForward(manifest);
        Close(manifest);
    }

    private static string NewContentsName(int entryIndex) => $"{entryIndex}.new";

    private static JournalEntry ToEntry(FileChange change)
    {
        var before = change.Before is null ? null : Hash.Sha256(change.Before);
        var after = change.After is null ? null : Hash.Sha256(change.After);
        return new JournalEntry(change.Path, before, after, change.IsPermanent, change.IsUndoStep);
    }

    private string PathInJournal(string name) => root.ResolveForWrite(local.PathOf($"{FolderName}/{name}"));

    private string? CurrentHash(JournalEntry entry) => HashOnDisk(root.ResolveForWrite(entry.Path));

    private bool IsApplied(JournalEntry entry) => CurrentHash(entry) == entry.After;

    private bool WasEditedSince(JournalEntry entry)
    {
        var hash = CurrentHash(entry);
        return hash != entry.Before && hash != entry.After;
    }

    private void WriteContents(IReadOnlyList<FileChange> changes)
    {
        Directory.CreateDirectory(Folder);
        foreach (var (index, change) in changes.Index())
        {
            // A rename would replace a read-only file without complaint.
            var target = new FileInfo(root.ResolveForWrite(change.Path));
            if (target.Exists && target.IsReadOnly)
            {
                throw new UnauthorizedAccessException($"{change.Path} is read-only.");
            }

            var permissionsFrom = root.ResolveForWrite(change.MovedFrom ?? change.Path);
            WriteToJournal(OldContentsName(index), change.Before, permissionsFrom);
            WriteToJournal(NewContentsName(index), change.After, permissionsFrom);
        }
    }

    private void WriteManifest(JournalManifest manifest)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(manifest, JournalJsonContext.Default.JournalManifest);
        WriteToJournal(DraftManifestName, json, permissionsFrom: null);

        // This rename is the commit point.
        beforeWrite();
        BusyFiles.Retry(local.PathOf(ManifestPath), () =>
            File.Move(PathInJournal(DraftManifestName), PathInJournal(ManifestName))
        );
    }

    private void WriteToJournal(string name, byte[]? bytes, string? permissionsFrom)
    {
        if (bytes is null)
        {
            return;
        }

        beforeWrite();
        using var stream = new FileStream(PathInJournal(name), FileMode.Create, FileAccess.Write);
        stream.Write(bytes);
        stream.Flush(flushToDisk: true);
        if (!OperatingSystem.IsWindows() && File.Exists(permissionsFrom))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(permissionsFrom));
        }
    }

    private void RollForward(JournalManifest manifest)
    {
        foreach (var (index, entry) in manifest.Entries.Index())
        {
            if (!IsApplied(entry))
            {
                beforeWrite();
                var contentsName = entry.After is null ? null : NewContentsName(index);
                ReplaceOrDelete(entry.Path, contentsName);
            }
        }
    }

    private void RollBack(JournalManifest manifest)
    {
        if (IsPending)
        {
            MarkCancelled();
            RestoreAppliedEntries(manifest);
        }

        Discard();
    }

    /// <summary>After this, a crash must not roll forward again. The mark is a rename, which needs no space.</summary>
    private void MarkCancelled()
    {
        if (IsCancelled)
        {
            return;
        }

        if (Directory.EnumerateFiles(Folder, "*.new").FirstOrDefault() is { } unusedContents)
        {
            File.Move(unusedContents, PathInJournal(CancelledMarkerName));
        }
    }

    private void RestoreAppliedEntries(JournalManifest manifest)
    {
        foreach (var (index, entry) in manifest.Entries.Index())
        {
            if (IsApplied(entry))
            {
                var contentsName = entry.Before is null ? null : OldContentsName(index);
                ReplaceOrDelete(entry.Path, contentsName);
            }
        }
    }

    /// <summary>Moves a file of the journal over a file of the project or, given none, deletes that.</summary>
    private void ReplaceOrDelete(string path, string? contentsName)
    {
        var target = root.ResolveForWrite(path);
        if (contentsName is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target);
            BusyFiles.Retry(path, () => File.Move(PathInJournal(contentsName), target, overwrite: true));
            return;
        }

        // A link is removed itself; what it points to may be needed elsewhere.
        var folder = ProjectPath.FolderOf(path);
        BusyFiles.Retry(path, () => File.Delete(Path.Combine(root.ResolveForWrite(folder), ProjectPath.NameOf(path))));
        EmptyFolders.DeleteUpFrom(root, folder);
    }

    /// <summary>Brings the undo history up to date with a change that is whole, and clears the journal.</summary>
    private void Close(JournalManifest manifest)
    {
        beforeWrite();
        var history = new UndoHistory(root);
        if (manifest.Undoes is { } undoneRecord)
        {
            history.Remove(undoneRecord);
        }
        else if (manifest.Entries.Exists(entry => !entry.IsPermanent || entry.IsUndoStep))
        {
            history.Add(Folder);
        }

        Discard();
    }

    private void Discard()
    {
        if (Directory.Exists(Folder))
        {
            // The manifest goes first, so that a half-deleted journal is never taken for a pending one.
            local.Delete(ManifestPath);
            Directory.Delete(Folder, recursive: true);
        }
    }
}
