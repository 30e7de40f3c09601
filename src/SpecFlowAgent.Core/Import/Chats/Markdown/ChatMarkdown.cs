using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Import.Chats.Markdown;

/// <summary>The bits of Markdown that exporters put around the turns of a chat.</summary>
internal static class ChatMarkdown
{
    /// <summary>The headings written with one <c>#</c>, and not those made by underlining a line.</summary>
    public static List<Heading> TopHeadings(MarkdownFile file) =>
        file.Headings.FindAll(heading => heading.Level == 1 && file.Normalized.LineSpan(heading.Line).StartsWith('#'));

    public static bool IsRule(string line) => line.Trim() is "---" or "***";

    /// <summary>The text without the rules and the exporter's footer at its end.</summary>
    public static string TrimFooter(string text)
    {
        var lines = text.Split('\n');
        var lastKept = Array.FindLastIndex(lines, line => !IsFooterLine(line));
        return string.Join('\n', lines[..(lastKept + 1)]).TrimEnd();
    }

    private static bool IsFooterLine(string line) =>
        string.IsNullOrWhiteSpace(line) || IsRule(line) || line.StartsWith("Powered by [", StringComparison.Ordinal);
}
