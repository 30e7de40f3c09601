using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Memory;

/// <summary>Takes a document of rules apart, into blocks that can be merged one by one.</summary>
internal sealed class ConventionReader
{
    private readonly MarkdownFile file;
    private readonly ILookup<int, ListItem> topItemsByLine;
    private readonly ILookup<int, Heading> headingsByLine;

    private ConventionReader(MarkdownFile file)
    {
        this.file = file;
        topItemsByLine = file.ListItems.Where(item => item.Parent is null).ToLookup(item => item.Line);
        headingsByLine = file.Headings.ToLookup(heading => heading.Line);
    }

    /// <param name="file">The document.</param>
    /// <param name="defaultHeading">The heading for blocks that stand under none, or only under the title.</param>
    public static List<Convention> Read(MarkdownFile file, string defaultHeading) =>
        new ConventionReader(file).ReadBlocks(defaultHeading);

    private List<Convention> ReadBlocks(string defaultHeading)
    {
        var blocks = new List<Convention>();
        var currentHeading = defaultHeading;
        var line = 1;
        while (line <= file.Normalized.LineCount)
        {
            if (UnquotedHeadingAt(line) is { } heading)
            {
                var isTitle = heading.Level <= 1 && heading == file.Headings[0];
                currentHeading = isTitle ? defaultHeading : heading.Text;
            }
            else if (HasContent(line))
            {
                var lastLine = LastLineOfBlock(line);
                blocks.Add(new Convention(currentHeading, BlockText(line, lastLine)));
                line = lastLine;
            }

            line++;
        }

        return blocks;
    }

    private Heading? UnquotedHeadingAt(int line) =>
        file.Normalized.LineSpan(line).StartsWith('>') ? null : headingsByLine[line].FirstOrDefault();

    /// <summary>False for a comment, a blank line, a rule and the underline of a heading.</summary>
    private bool HasContent(int line) =>
        file.KindOf(line) != LineKind.Comment && file.Normalized.LineSpan(line).Trim().ContainsAnyExcept('-', '=');

    private int LastLineOfBlock(int firstLine)
    {
        var lastLine = topItemsByLine[firstLine].FirstOrDefault()?.LastLine ?? firstLine;
        while (lastLine < file.Normalized.LineCount && ContinuesBlock(lastLine + 1))
        {
            lastLine++;
        }

        return lastLine;
    }

    private bool ContinuesBlock(int line)
    {
        if (file.KindOf(line) == LineKind.Code)
        {
            return true;
        }

        var startsAnother = topItemsByLine.Contains(line) || headingsByLine.Contains(line);
        return !startsAnother && !file.Normalized.LineSpan(line).IsWhiteSpace();
    }

    private string BlockText(int firstLine, int lastLine)
    {
        var text = file.TextOf(firstLine, lastLine);
        var hasOtherBullet = topItemsByLine.Contains(firstLine) && text is ['*' or '+', ' ', ..];
        if (hasOtherBullet)
        {
            text = "-" + text[1..];
        }

        // A fence that stays open would swallow whatever is added after it.
        var openFences = file.UnclosedBlocks.Where(line =>
            line >= firstLine && line <= lastLine && file.KindOf(line) == LineKind.Code
        );
        return text + string.Concat(openFences.Select(ClosingFence));
    }

    private string ClosingFence(int openingLine)
    {
        var marks = file.Normalized.LineText(openingLine).TakeWhile(c => c is ' ' or '`' or '~');
        return "\n" + string.Concat(marks);
    }
}
