using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Documents;

/// <summary>A section of <c>CONSIDERATIONS.md</c> and the most items it may hold.</summary>
internal sealed record Topic(string Heading, string Parent, int Most)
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

/// <summary>The layout and the budgets of the documents that agents load.</summary>
internal static class Considerations
{
    public const string FileName = "CONSIDERATIONS.md";
    public const string SecurityFileName = "SECURITY-COMPLIANCE.md";
    public const string ConventionsFileName = "CONVENTIONS.md";
    public const int MostResolved = 15;

    public static Dictionary<string, int> MostLines { get; } =
        new()
        {
            [FileName] = 600,
            [SecurityFileName] = 1000,
            [ConventionsFileName] = 300,
        };

    public static List<Topic> Topics { get; } =
    [
        new("Technical Debt", "Active Concerns", 5),
        new("External Dependencies", "Active Concerns", 5),
        new("Performance / Security", "Active Concerns", 5),
        new("Architecture", "Active Concerns", 5),
        new("What Worked", "Lessons Learned", 15),
        new("What to Avoid", "Lessons Learned", 10),
        new("Tool/Library Notes", "Lessons Learned", 5),
    ];

    public static MarkdownTable? Resolved(MarkdownFile file) =>
        file.Section("Resolved") is { } section ? file.Tables.Find(table => section.Covers(table.Line)) : null;
}
