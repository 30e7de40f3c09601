using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>A section of <c>CONSIDERATIONS.md</c> and the most items it may hold.</summary>
internal sealed record MemorySection(string Heading, string Parent, int MaxItems)
{
    public Heading? In(MarkdownFile file) =>
        file.Headings.Find(heading =>
            heading.Level > 1 && Key(heading.Text).StartsWith(Key(Heading), StringComparison.Ordinal)
        );

    public List<ListItem> Items(MarkdownFile file) =>
        In(file) is { } section ? file.Items.FindAll(item => item.Parent is null && section.Covers(item.Line)) : [];

    /// <summary>Adds lines after the last item, making the section if there is none.</summary>
    public TextEdit Append(MarkdownFile file, string lines) =>
        (Items(file), In(file)) switch
        {
            ([.., var last], _) => file.Source.InsertAfter(last.LastLine, lines),
            (_, { } section) => file.Source.InsertAfter(file.LastContentLine(section), "\n" + lines),
            _ => file.Source.Append($"\n## {Heading}\n\n{lines}"),
        };

    private static string Key(string text) => string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
}
