using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>
/// Merges an archive's memory items into the project's. Two items conflict if one is on and the other off, or if
/// they say different things under the same bold title.
/// </summary>
internal sealed class MemoryMerge(FileStore files, MergedArchive result, List<string> take, bool isTemplate)
{
    private const int ResolvedTextColumn = 1;

    private readonly MemoryFiles memory = new(files);

    public void Stage(MemoryItem theirs)
    {
        var ours = FindCounterpart(theirs);
        var wasResolved = WasResolved(theirs);
        var isPresent = ours is not null && ours.Id == theirs.Id && ours.Enabled == theirs.Enabled;
        if (isPresent || wasResolved)
        {
            return;
        }

        if (ours is not null && !take.Contains(theirs.Id))
        {
            result.Conflicts.Add(MergeConflict.Between(theirs.Id, Describe(ours), Describe(theirs)));
            return;
        }

        if (ours is not null && ours.Id != theirs.Id)
        {
            memory.Resolve(ours, CurrentPhaseTag(), "Replaced by an import");
        }

        Add(theirs);
    }

    /// <summary>The title of an item such as "**Retries:** at most three"; null if it has none.</summary>
    private static string? TitleOf(MemoryItem item)
    {
        if (item.Text.Split("**", 3) is ["", var title, _])
        {
            return title.TrimEnd(':');
        }

        return null;
    }

    private static string Describe(MemoryItem item)
    {
        var state = item.Enabled ? "" : ", off";
        return $"{item.Kind}{state}: {Words.ToSingleLine(item.Text)}";
    }

    /// <summary>The project's item with the same words, or else one of the same kind and title.</summary>
    private MemoryItem? FindCounterpart(MemoryItem theirs)
    {
        var items = memory.Read();
        if (items.Find(item => item.Id == theirs.Id) is { } same)
        {
            return same;
        }

        if (TitleOf(theirs) is not { } title)
        {
            return null;
        }

        return items.Find(item => item.Kind == theirs.Kind && TitleOf(item) == title);
    }

    /// <summary>Whether this project once had the item, and has resolved it.</summary>
    private bool WasResolved(MemoryItem item)
    {
        if (MarkdownFile.Read(files, item.File) is not { } file)
        {
            return false;
        }

        var rows = MemoryDocuments.FindResolvedTable(file)?.Rows ?? [];
        var cells = rows.Where(row => row.Count > ResolvedTextColumn).Select(row => row[ResolvedTextColumn]);
        return cells.Any(cell => MarkdownText.UnescapeCell(cell.Raw) == item.Text);
    }

    private void Add(MemoryItem theirs)
    {
        // A template's tags name the phases of another project.
        var theirTag = isTemplate ? null : theirs.Tag;
        var tag = theirTag ?? CurrentPhaseTag();
        var added = memory.Add(theirs.Kind, theirs.Text, tag, theirs.Topic).Item;
        memory.SetEnabled(added, theirs.Enabled);
        result.Memory.Add(added with { Enabled = theirs.Enabled });
    }

    private string CurrentPhaseTag() => MemoryOperations.CurrentPhaseTag(new ProjectView(files));
}
