using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>The layout and the size budgets of the documents that agents load at every step.</summary>
internal static class MemoryDocuments
{
    public const string ConsiderationsFileName = "CONSIDERATIONS.md";
    public const string SecurityFileName = "SECURITY-COMPLIANCE.md";
    public const string ConventionsFileName = "CONVENTIONS.md";

    /// <summary>How many rows a Resolved table may hold.</summary>
    public const int MaxResolved = 15;

    private const string ActiveConcerns = "Active Concerns";
    private const string LessonsLearned = "Lessons Learned";

    /// <summary>How many lines each document may have, by file name.</summary>
    public static Dictionary<string, int> MaxLines { get; } =
        new()
        {
            [ConsiderationsFileName] = 600,
            [SecurityFileName] = 1000,
            [ConventionsFileName] = 300,
        };

    /// <summary>The sections of <c>CONSIDERATIONS.md</c>.</summary>
    public static List<MemorySection> Sections { get; } =
    [
        new("Technical Debt", ActiveConcerns, MaxItems: 5),
        new("External Dependencies", ActiveConcerns, MaxItems: 5),
        new("Performance / Security", ActiveConcerns, MaxItems: 5),
        new("Architecture", ActiveConcerns, MaxItems: 5),
        new("What Worked", LessonsLearned, MaxItems: 15),
        new("What to Avoid", LessonsLearned, MaxItems: 10),
        new("Tool/Library Notes", LessonsLearned, MaxItems: 5),
    ];

    /// <summary>The table under a document's Resolved heading.</summary>
    public static MarkdownTable? FindResolvedTable(MarkdownFile file)
    {
        if (file.FindSection("Resolved") is not { } section)
        {
            return null;
        }

        return file.Tables.Find(table => section.Covers(table.HeaderLine));
    }
}
