using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>
/// Walks Markdig's tree for <see cref="MarkdownFile"/>, and collects the headings, the list items and the kind of
/// each line. Markdig counts lines from 0; all that is collected counts them from 1.
/// </summary>
internal sealed partial class MarkdownBlocks
{
    // Line 0 is not used, and a caller may look two lines past the end.
    private const int SpareLines = 3;

    private static readonly MarkdownPipeline Pipeline = CreateBlocksOnlyPipeline();

    private readonly SourceText text;
    private readonly LineKind[] lineKinds;

    /// <param name="path">The file, for errors.</param>
    /// <param name="text">Its text.</param>
    public MarkdownBlocks(string path, SourceText text)
    {
        this.text = text;
        lineKinds = new LineKind[text.LineCount + SpareLines];
        VisitChildren(Parse(path), parent: null);
        EndSections();
    }

    public List<Heading> Headings { get; } = [];

    public List<ListItem> Items { get; } = [];

    public List<int> UnclosedBlocks { get; } = [];

    public LineKind KindOf(int line) => lineKinds[line];

    private static MarkdownPipeline CreateBlocksOnlyPipeline()
    {
        // Nothing here needs inline nodes, and they are most of the cost of a parse.
        var builder = new MarkdownPipelineBuilder();
        builder.InlineParsers.Clear();
        return builder.Build();
    }

    private static int FirstLineOf(Block block) => block.Line + 1;

    private MarkdownDocument Parse(string path)
    {
        try
        {
            return Markdig.Markdown.Parse(text.Value, Pipeline);
        }
        catch (ArgumentException)
        {
            var deepestLine = Enumerable.Range(1, text.LineCount).MaxBy(PrefixLength);
            throw SpecException.Unreadable(
                "too-deep",
                "Lists or quotes are nested more than 60 levels deep.",
                "Flatten them.",
                path,
                deepestLine
            );
        }
    }

    private void VisitChildren(ContainerBlock container, ListItem? parent)
    {
        foreach (var block in container)
        {
            switch (block)
            {
                case HeadingBlock heading:
                    AddHeading(heading);
                    break;
                case FencedCodeBlock fence:
                    MarkCode(fence);
                    break;
                case HtmlBlock { Type: HtmlBlockType.Comment } comment:
                    MarkComment(comment);
                    break;
                case ParagraphBlock:
                    MarkLines(FirstLineOf(block), LastLineOf(block), LineKind.Paragraph);
                    break;
                case ListItemBlock itemBlock when itemBlock.Count > 0 && itemBlock[0] is ParagraphBlock paragraph:
                    var item = ReadItem(itemBlock, paragraph, parent);
                    Items.Add(item);
                    VisitChildren(itemBlock, item);
                    break;
                case ContainerBlock nested and not LinkReferenceDefinitionGroup:
                    VisitChildren(nested, parent);
                    break;
            }
        }
    }

    private void AddHeading(HeadingBlock heading)
    {
        var line = LineAt(heading.Span.Start);
        var title = Words.CollapseWhitespace(HeadingMarks().Replace(text.LineText(line), ""));
        Headings.Add(new Heading(heading.Level, title, line, LastLine: text.LineCount));
    }

    /// <summary>Ends each section before the next heading of the same or a higher level.</summary>
    private void EndSections()
    {
        var openSections = new Stack<int>();
        for (var index = 0; index < Headings.Count; index++)
        {
            var heading = Headings[index];
            while (openSections.Count > 0 && Headings[openSections.Peek()].Level >= heading.Level)
            {
                var ended = openSections.Pop();
                Headings[ended] = Headings[ended] with { LastLine = heading.Line - 1 };
            }

            openSections.Push(index);
        }
    }

    private void MarkCode(FencedCodeBlock fence)
    {
        var first = FirstLineOf(fence);
        var lastOfCode = first + fence.Lines.Count;
        var isClosed = fence.ClosingFencedCharCount > 0;
        MarkLines(first, isClosed ? lastOfCode + 1 : lastOfCode, LineKind.Code);
        if (!isClosed)
        {
            UnclosedBlocks.Add(first);
        }
    }

    private void MarkComment(HtmlBlock comment)
    {
        var first = FirstLineOf(comment);
        var last = first + comment.Lines.Count - 1;
        MarkLines(first, last, LineKind.Comment);
        if (!text.LineSpan(last).Contains("-->", StringComparison.Ordinal))
        {
            UnclosedBlocks.Add(first);
        }
    }

    private void MarkLines(int first, int last, LineKind kind)
    {
        for (var line = first; line <= last && line < lineKinds.Length; line++)
        {
            lineKinds[line] = kind;
        }
    }

    private ListItem ReadItem(ListItemBlock item, ParagraphBlock paragraph, ListItem? parent)
    {
        var first = FirstLineOf(paragraph);
        var last = LastLineOf(paragraph);
        var start = text.StartOf(first) + PrefixLength(first);
        var firstLineText = text.Value.AsSpan(start..text.EndOf(first)).Trim().ToString();
        return new ListItem(
            Line: first,
            TextLastLine: last,
            LastLine: Math.Max(last, LastLineOf(item)),
            Start: start,
            Text: first == last ? firstLineText : JoinWrappedLines(firstLineText, first + 1, last),
            Parent: parent
        );
    }

    private string JoinWrappedLines(string beginning, int first, int last)
    {
        var joined = new StringBuilder(beginning);
        for (var line = first; line <= last; line++)
        {
            var continuation = text.LineSpan(line).TrimStart(" \t>").Trim();
            joined.Append(' ').Append(continuation);
        }

        return joined.ToString();
    }

    /// <summary>How many characters of indentation, quote marks and bullets a line starts with.</summary>
    private int PrefixLength(int line)
    {
        var matches = LinePrefix().EnumerateMatches(text.LineSpan(line));
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    private int LastLineOf(Block block)
    {
        var lastLeaf = block;
        while (lastLeaf is ContainerBlock { LastChild: { } child })
        {
            lastLeaf = child;
        }

        var first = FirstLineOf(lastLeaf);
        var last = Math.Min(LineAt(lastLeaf.Span.End), text.LineCount);
        return Math.Max(first, last);
    }

    /// <summary>The line of one of Markdig's offsets, which may lie outside the text.</summary>
    private int LineAt(int offset) => text.LineNumberAt(Math.Clamp(offset, 0, text.Value.Length));

    // All but the words of "> ## **Title** ##".
    [GeneratedRegex(@"^[\s>]*#*\s*|\s#+\s*$|\*\*")]
    private static partial Regex HeadingMarks();

    // "  > - 1. " before an item's text.
    [GeneratedRegex(@"^[\s>]*(([-*+]|[0-9]+[.)])\s+)*")]
    private static partial Regex LinePrefix();
}
