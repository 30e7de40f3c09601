using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>A section of <c>CONSIDERATIONS.md</c>, the heading above it, and how many items it may hold.</summary>
internal sealed record MemorySection(string Heading, string Parent, int MaxItems)
{
    /// <summary>This section's heading in a file, whatever its case, its punctuation and the words after it.</summary>
    public Heading? FindHeading(MarkdownFile file)
    {
        var wanted = LettersOf(Heading);
        return file.Headings.Find(heading =>
            heading.Level > 1 && LettersOf(heading.Text).StartsWith(wanted, StringComparison.Ordinal)
        );
    }

    /// <summary>The section's list items, without those nested in another.</summary>
    public List<ListItem> Items(MarkdownFile file)
    {
        if (FindHeading(file) is not { } section)
        {
            return [];
        }

        return file.ListItems.FindAll(item => item.Parent is null && section.Covers(item.Line));
    }

    /// <summary>Adds lines after the last item, making the section if there is none.</summary>
    public TextEdit Append(MarkdownFile file, string lines)
    {
        if (Items(file).LastOrDefault() is { } lastItem)
        {
            return file.Source.InsertAfter(lastItem.LastLine, lines);
        }

        if (FindHeading(file) is { } section)
        {
            return file.Source.InsertAfter(file.LastContentLine(section), "\n" + lines);
        }

        return file.Source.Append($"\n## {Heading}\n\n{lines}");
    }

    private static string LettersOf(string text) => string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
}
