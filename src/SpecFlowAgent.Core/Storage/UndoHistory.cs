namespace SpecFlowAgent.Core.Storage;

/// <summary>The journals of the last changes, kept so that they can be taken back.</summary>
internal sealed class UndoHistory(ProjectRoot root)
{
    private const int Depth = 50;

    private readonly LocalFiles local = new(root);

    public void Keep(string journalFolder)
    {
        var numbers = Numbers();
        Directory.Move(journalFolder, local.Prepare($"undo/{numbers.LastOrDefault() + 1}"));
        numbers.SkipLast(Depth - 1).ToList().ForEach(Forget);
    }

    public void Forget(int number)
    {
        if (root.ResolveForWrite(local.PathOf($"undo/{number}")) is var folder && Directory.Exists(folder))
        {
            local.Delete($"undo/{number}/{Journal.Manifest}");
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Stages the reverse of the latest change.</summary>
    public (int Number, string Label) StageLast(FileStore files)
    {
        foreach (var number in Enumerable.Reverse(Numbers()))
        {
            if (
                local.Load($"undo/{number}/{Journal.Manifest}", JournalJsonContext.Default.JournalManifest)
                is not { } manifest
            )
            {
                continue;
            }

            foreach (var (index, entry) in manifest.Entries.Index().Where(pair => !pair.Item.IsPermanent))
            {
                if (Journal.HashOnDisk(root.ResolveForWrite(entry.Path)) != entry.After)
                {
                    throw SpecException.Refused(
                        "edited-since",
                        $"This file has changed since `{manifest.Label}`, and undoing would lose that.",
                        "Take the later edit back and run `spec undo` again, or go forward with `spec task undo ID` or `spec session reopen ID`.",
                        entry.Path
                    );
                }

                files.WriteBytes(
                    entry.Path,
                    entry.Before is null
                        ? null
                        : File.ReadAllBytes(root.ResolveForWrite(local.PathOf($"undo/{number}/{index}.old")))
                );
            }

            return (number, manifest.Label);
        }

        throw SpecException.Refused(
            "nothing-to-undo",
            "No change of spec's is on record in this checkout.",
            "Use git for older changes. `spec status` shows where the project stands."
        );
    }

    private List<int> Numbers() =>
        [
            .. new FileStore(root)
                .FoldersIn(local.PathOf("undo"))
                .Select(folder => int.TryParse(ProjectPath.NameOf(folder), out var number) ? number : 0)
                .Where(number => number > 0)
                .Order(),
        ];
}
