using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>The journals of the last changes, kept in numbered folders so that they can be taken back.</summary>
internal sealed class UndoHistory(ProjectRoot root)
{
    private const int MaxRecords = 50;
    private const string FolderName = "undo";

    private readonly LocalFiles local = new(root);

    /// <summary>Moves a finished journal into the history, and drops the oldest records to make room.</summary>
    public void Add(string journalFolder)
    {
        var earlierNumbers = ListNumbers();
        var number = earlierNumbers.LastOrDefault() + 1;
        Directory.Move(journalFolder, local.PrepareForWrite(FolderOf(number)));
        foreach (var expired in earlierNumbers.SkipLast(MaxRecords - 1))
        {
            Remove(expired);
        }
    }

    public void Remove(int number)
    {
        var folder = root.ResolveForWrite(local.PathOf(FolderOf(number)));
        if (Directory.Exists(folder))
        {
            // The manifest goes first, so that a half-deleted record is never undone.
            local.Delete(ManifestOf(number));
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Stages the reverse of the latest change.</summary>
    public UndoRecord StageUndoOfLatest(FileStore files)
    {
        foreach (var number in Enumerable.Reverse(ListNumbers()))
        {
            if (local.Load(ManifestOf(number), JournalJsonContext.Default.JournalManifest) is { } manifest)
            {
                StageReverse(files, number, manifest);
                return new UndoRecord(number, manifest.Label, FindAppendedLines(files, number, manifest));
            }
        }

        throw SpecException.Refused(
            "nothing-to-undo",
            "No change of spec's is on record in this checkout.",
            "Use git for older changes. `spec status` shows where the project stands."
        );
    }

    private static string FolderOf(int number) => $"{FolderName}/{number}";

    private static string ManifestOf(int number) => $"{FolderOf(number)}/{Journal.ManifestName}";

    private void StageReverse(FileStore files, int number, JournalManifest manifest)
    {
        foreach (var (index, entry) in manifest.Entries.Index())
        {
            if (entry.IsPermanent)
            {
                continue;
            }

            RequireUnchanged(entry, manifest.Label);
            var oldContents = entry.Before is null ? null : ReadOldContents(number, index);
            files.WriteBytes(entry.Path, oldContents);
        }
    }

    private Dictionary<string, List<string>> FindAppendedLines(FileStore files, int number, JournalManifest manifest)
    {
        var linesByPath = new Dictionary<string, List<string>>();
        foreach (var (index, entry) in manifest.Entries.Index().Where(each => each.Item.IsPermanent))
        {
            var before = entry.Before is null ? "" : TextFile.Decode(entry.Path, ReadOldContents(number, index)).Text;
            var after = FindEarlierText(files.Read(entry.Path), entry.After)
                ?? throw EditedSince(entry, manifest.Label);
            linesByPath[entry.Path] = [.. after[before.Length..].Split('\n', StringSplitOptions.RemoveEmptyEntries)];
        }

        return linesByPath;
    }

    /// <summary>A log as it was when it had this hash; null if more was done to it since than appending.</summary>
    private static string? FindEarlierText(TextFile? log, string? hash)
    {
        while (log is { Text.Length: > 0 })
        {
            if (Hash.Sha256(log.Encode()) == hash)
            {
                return log.Text;
            }

            var lastLineStart = log.Text[..^1].LastIndexOf('\n') + 1;
            log = log with { Text = log.Text[..lastLineStart] };
        }

        return null;
    }

    private void RequireUnchanged(JournalEntry entry, string label)
    {
        if (Journal.HashOnDisk(root.ResolveForWrite(entry.Path)) != entry.After)
        {
            throw EditedSince(entry, label);
        }
    }

    private static SpecException EditedSince(JournalEntry entry, string label) =>
        SpecException.Refused(
            "edited-since",
            $"This file has changed since `{label}`, and undoing would lose that.",
            "Take the later edit back and run `spec undo` again, "
                + "or go forward with `spec task undo ID` or `spec session reopen ID`.",
            entry.Path
        );

    private byte[] ReadOldContents(int number, int entryIndex)
    {
        var path = local.PathOf($"{FolderOf(number)}/{Journal.OldContentsName(entryIndex)}");
        return File.ReadAllBytes(root.ResolveForWrite(path));
    }

    /// <summary>The numbers of the records, oldest first.</summary>
    private List<int> ListNumbers()
    {
        var numbers = new List<int>();
        foreach (var folder in new FileStore(root).FoldersIn(local.PathOf(FolderName)))
        {
            if (int.TryParse(ProjectPath.NameOf(folder), out var number) && number > 0)
            {
                numbers.Add(number);
            }
        }

        numbers.Sort();
        return numbers;
    }
}
