using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Memory.Search;

/// <summary>A list item, table row or paragraph of a Markdown file, joined into one line of text.</summary>
internal sealed record Passage(int Line, string Text)
{
    /// <summary>Once a passage is longer than this, the next line starts a new one.</summary>
    private const int SplitAfterLength = 700;

    public static IEnumerable<Passage> ReadAll(MarkdownFile file, int firstLine = 1, int lastLine = int.MaxValue)
    {
        var itemsByLine = file.ListItems.ToLookup(item => item.Line);
        var startLine = 0;
        var text = "";
        foreach (var line in file.VisibleLines(firstLine, lastLine))
        {
            var item = itemsByLine[line].FirstOrDefault();
            var content = file.KindOf(line) == LineKind.Paragraph ? file.Normalized.LineText(line).Trim() : "";
            var isBoundary = content.Length == 0 || content.StartsWith('|') || item is not null;
            if (text.Length > 0 && (isBoundary || text.Length > SplitAfterLength))
            {
                yield return new Passage(startLine, text);
                text = "";
            }

            if (text.Length == 0)
            {
                startLine = line;
            }

            var words = item is null ? content : FirstLineWithoutBullet(file, item);
            text = $"{text} {words}".Trim();
        }

        if (text.Length > 0)
        {
            yield return new Passage(startLine, text);
        }
    }

    private static string FirstLineWithoutBullet(MarkdownFile file, ListItem item) =>
        file.Normalized.Value[item.Start..file.Normalized.EndOf(item.Line)];
}
