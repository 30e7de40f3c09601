using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Memory.Search;

/// <summary>A list item, table row or paragraph of a Markdown file, joined into one line of text.</summary>
internal sealed record Passage(int Line, string Text)
{
    /// <summary>A passage that has grown past this many characters ends with its line.</summary>
    private const int MaxLength = 700;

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
            if (text.Length > 0 && (isBoundary || text.Length > MaxLength))
            {
                yield return new Passage(startLine, text);
                text = "";
            }

            if (text.Length == 0)
            {
                startLine = line;
            }

            var withoutBullet = item is null ? content : file.Normalized.Value[item.Start..file.Normalized.EndOf(line)];
            text = $"{text} {withoutBullet}".Trim();
        }

        if (text.Length > 0)
        {
            yield return new Passage(startLine, text);
        }
    }
}
