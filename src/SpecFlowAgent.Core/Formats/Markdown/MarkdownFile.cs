using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>The block structure of a Markdown file, taken from Markdig's tree with its source positions.</summary>
internal sealed partial class MarkdownFile
{
    private static readonly MarkdownPipeline Pipeline = BlocksOnly();

    private readonly LineKind[] kinds;
    private List<MarkdownTable>? tables;

    public MarkdownFile(TextFile file)
    {
        Path = file.Path;
        Source = new SourceText(file.Text);
        // Same length as the source, so every position holds for both.
        View = file.Text.AsSpan().ContainsAny("\u00A0\u202F\u2007")
            ? new SourceText(HardSpace().Replace(file.Text, " "))
            : Source;
        kinds = new LineKind[Source.LineCount + 3];
        Visit(Parse(), null);
        var open = new Stack<int>();
        for (var index = 0; index < Headings.Count; index++)
        {
            while (open.TryPeek(out var earlier) && Headings[earlier].Level >= Headings[index].Level)
            {
                Headings[open.Pop()] = Headings[earlier] with { LastLine = Headings[index].Line - 1 };
            }

            open.Push(index);
        }
    }

    public string Path { get; }

    public SourceText Source { get; }

    /// <summary>The source with non-breaking spaces as plain ones. Facts are read here; edits go to the source.</summary>
    public SourceText View { get; }

    public List<Heading> Headings { get; } = [];

    public List<ListItem> Items { get; } = [];

    /// <summary>The lines where a code fence or an HTML comment opens and never closes.</summary>
    public List<int> UnclosedBlocks { get; } = [];

    public List<MarkdownTable> Tables => tables ??= MarkdownTable.FindAll(this);

    /// <summary>The last line before the first second-level heading.</summary>
    public int HeaderEnd =>
        Headings.Find(heading => heading.Level > 1 && heading != Headings[0])?.Line - 1 ?? Source.LineCount;

    public static MarkdownFile? Read(FileStore files, string path) => files.Read(path) is { } file ? new(file) : null;

    /// <summary>Enough of a file to read its header's labels, which is far quicker to parse than all of it.</summary>
    public static MarkdownFile Header(TextFile file) =>
        file.Text.IndexOf("\n## ", StringComparison.Ordinal) is > 0 and var end
        && !file.Text.AsSpan(0, end).Contains('<')
        && new MarkdownFile(file with { Text = file.Text[..(end + 1)] })
            is { UnclosedBlocks: [], Headings: [_, ..] } header
            ? header
            : new(file);

    /// <summary>Edits a file if it is there.</summary>
    public static void Edit(FileStore files, string path, Func<MarkdownFile, IEnumerable<TextEdit>> edits)
    {
        if (Read(files, path) is { } file)
        {
            files.Edit(path, file.Source, edits(file));
        }
    }

    public LineKind KindOf(int line) => kinds[line];

    /// <summary>The lines that are neither fenced code nor a comment.</summary>
    public IEnumerable<int> VisibleLines(int first = 1, int last = int.MaxValue)
    {
        for (var line = first; line <= Math.Min(last, Source.LineCount); line++)
        {
            if (kinds[line] is not (LineKind.Code or LineKind.Comment))
            {
                yield return line;
            }
        }
    }

    public Heading? Section(string words) => Headings.Find(heading => heading.Level > 1 && heading.Mentions(words));

    /// <summary>A section's text without its heading, comments and closing rule.</summary>
    public string Body(Heading section) => TextOf(section.Line + 1, LastContentLine(section));

    public string TextOf(int first, int last) =>
        string.Join(
                '\n',
                Enumerable
                    .Range(first, Math.Max(0, last - first + 1))
                    .Where(line => kinds[line] != LineKind.Comment)
                    .Select(View.Line)
            )
            .Trim();

    public int LastContentLine(Heading section)
    {
        var line = section.LastLine;
        while (line > section.Line && View.Span(line).Trim() is "" or "---")
        {
            line--;
        }

        return line;
    }

    /// <summary>The value of a line such as <c>**Status**: Complete</c> in the file's header.</summary>
    public MarkdownField? Label(string name) => Labels(name, HeaderEnd).FirstOrDefault();

    public IEnumerable<MarkdownField> Labels(string name, int lastLine = int.MaxValue)
    {
        foreach (var line in VisibleLines(1, lastLine))
        {
            if (
                View.Span(line)
                    .Contains(name.AsSpan()[(name.LastIndexOf(' ') + 1)..], StringComparison.OrdinalIgnoreCase)
                && LabelLine().Match(View.Line(line)) is { Success: true } match
                && Words.CollapseSpace(match.Groups["name"].Value).Equals(name, StringComparison.OrdinalIgnoreCase)
            )
            {
                yield return new(
                    line,
                    View.StartOf(line) + match.Groups["value"].Index,
                    match.Groups["value"].Value.TrimEnd()
                );
            }
        }
    }

    private static MarkdownPipeline BlocksOnly()
    {
        // Nothing here needs inline nodes, and they are most of the cost of a parse.
        var builder = new MarkdownPipelineBuilder();
        builder.InlineParsers.Clear();
        return builder.Build();
    }

    private MarkdownDocument Parse()
    {
        try
        {
            return Markdig.Markdown.Parse(View.Value, Pipeline);
        }
        catch (ArgumentException)
        {
            var deepest = Enumerable.Range(1, View.LineCount).MaxBy(line => Bullets().Match(View.Line(line)).Length);
            throw SpecException.Unreadable(
                "too-deep",
                "Lists or quotes are nested more than 60 levels deep.",
                "Flatten them.",
                Path,
                deepest
            );
        }
    }

    private void Visit(ContainerBlock container, ListItem? parent)
    {
        foreach (var block in container)
        {
            var first = block.Line + 1;
            switch (block)
            {
                case HeadingBlock heading:
                    first = View.LineAt(Math.Clamp(heading.Span.Start, 0, View.Value.Length));
                    Headings.Add(
                        new(
                            heading.Level,
                            Words.CollapseSpace(HeadingMarks().Replace(View.Line(first), "")),
                            first,
                            Source.LineCount
                        )
                    );
                    break;
                case FencedCodeBlock fence:
                    Mark(
                        first,
                        first + fence.Lines.Count + (fence.ClosingFencedCharCount > 0 ? 1 : 0),
                        LineKind.Code,
                        fence.ClosingFencedCharCount > 0
                    );
                    break;
                case HtmlBlock { Type: HtmlBlockType.Comment } comment:
                    var last = first + comment.Lines.Count - 1;
                    Mark(first, last, LineKind.Comment, View.Span(last).Contains("-->", StringComparison.Ordinal));
                    break;
                case ParagraphBlock:
                    Mark(first, LastLineOf(block), LineKind.Paragraph, true);
                    break;
                case ListItemBlock item when item.Count > 0 && item[0] is ParagraphBlock text:
                    Items.Add(ReadItem(item, text, parent));
                    Visit(item, Items[^1]);
                    break;
                case ContainerBlock nested and not LinkReferenceDefinitionGroup:
                    Visit(nested, parent);
                    break;
            }
        }
    }

    private ListItem ReadItem(ListItemBlock item, ParagraphBlock text, ListItem? parent)
    {
        var (first, last) = (text.Line + 1, LastLineOf(text));
        var bullets = Bullets().EnumerateMatches(View.Span(first));
        var start = View.StartOf(first) + (bullets.MoveNext() ? bullets.Current.Length : 0);
        var words = View.Value.AsSpan(start..View.EndOf(first)).Trim().ToString();
        return new(
            first,
            last,
            Math.Max(last, LastLineOf(item)),
            start,
            first == last ? words : Joined(words, first + 1, last),
            parent
        );
    }

    private string Joined(string words, int first, int last)
    {
        var text = new StringBuilder(words);
        for (var line = first; line <= last; line++)
        {
            text.Append(' ').Append(View.Span(line).TrimStart(" \t>").Trim());
        }

        return text.ToString();
    }

    private int LastLineOf(Block block)
    {
        while (block is ContainerBlock { LastChild: { } child })
        {
            block = child;
        }

        return Math.Clamp(
            View.LineAt(Math.Clamp(block.Span.End, 0, View.Value.Length)),
            block.Line + 1,
            Math.Max(block.Line + 1, View.LineCount)
        );
    }

    private void Mark(int first, int last, LineKind kind, bool isClosed)
    {
        for (var line = first; line <= Math.Min(last, kinds.Length - 1); line++)
        {
            kinds[line] = kind;
        }

        if (!isClosed)
        {
            UnclosedBlocks.Add(first);
        }
    }

    [GeneratedRegex("[\u00A0\u202F\u2007]")]
    private static partial Regex HardSpace();

    [GeneratedRegex(@"^[\s>]*#*\s*|\s#+\s*$|\*\*")]
    private static partial Regex HeadingMarks();

    [GeneratedRegex(@"^[\s>]*(([-*+]|[0-9]+[.)])\s+)*")]
    private static partial Regex Bullets();

    [GeneratedRegex(
        @"^[\s>]*([-*+]\s+|#+\s+)?(?<bold>\*\*|__)?(?<name>[A-Za-z][A-Za-z \t]{0,40}?)\s*(\k<bold>\s*:|:\s*\k<bold>|:)[ \t]*(?<value>.*)$"
    )]
    private static partial Regex LabelLine();
}
