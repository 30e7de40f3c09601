using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The layout and the budgets of the documents that agents load.</summary>
internal static class MemoryDocuments
{
    public const string ConsiderationsFileName = "CONSIDERATIONS.md";
    public const string SecurityFileName = "SECURITY-COMPLIANCE.md";
    public const string ConventionsFileName = "CONVENTIONS.md";
    public const int MaxResolved = 15;

    public static Dictionary<string, int> MaxLines { get; } =
        new()
        {
            [ConsiderationsFileName] = 600,
            [SecurityFileName] = 1000,
            [ConventionsFileName] = 300,
        };

    public static List<MemorySection> Sections { get; } =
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
