using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>A Markdown file's sections, lists, tables and labels, with the positions that an edit needs.</summary>
internal sealed partial class MarkdownFile
{
    private const string NonBreakingSpaces = "\u00A0\u202F\u2007";

    private readonly MarkdownBlocks blocks;

    public MarkdownFile(TextFile file)
    {
        Path = file.Path;
        Source = new SourceText(file.Text);
        Normalized = WithPlainSpaces(Source);
        blocks = new MarkdownBlocks(Path, Normalized);
    }

    public string Path { get; }

    public SourceText Source { get; }

    /// <summary>
    /// The source with non-breaking spaces as plain ones. Facts are read here, and edits go to the source. The two
    /// have the same length, so every position holds for both.
    /// </summary>
    public SourceText Normalized { get; }

    public List<Heading> Headings => blocks.Headings;

    public List<ListItem> ListItems => blocks.Items;

    /// <summary>The lines where a code fence or an HTML comment opens and never closes.</summary>
    public List<int> UnclosedBlocks => blocks.UnclosedBlocks;

    public List<MarkdownTable> Tables => field ??= MarkdownTable.FindAll(this);

    /// <summary>The last line before the first section. The first heading is the title, whatever its level.</summary>
    public int LastHeaderLine
    {
        get
        {
            var firstSection = Headings.Find(heading => heading.Level > 1 && heading != Headings[0]);
            return firstSection is null ? Source.LineCount : firstSection.Line - 1;
        }
    }

    /// <summary>Null if the file is not there.</summary>
    public static MarkdownFile? Read(FileStore files, string path) =>
        files.Read(path) is { } file ? new MarkdownFile(file) : null;

    /// <summary>Refuses a file with git's conflict markers, in which both sides' items would pass for true.</summary>
    public MarkdownFile RequireMerged()
    {
        var offset = ConflictMarkers.IndexOfFirst(Source.Value);
        if (offset >= 0 && Source.LineNumberAt(offset) is var line && KindOf(line) != LineKind.Code)
        {
            const string Fix = "Run `spec check --fix` to keep the items of both sides.";
            throw SpecException.Unreadable("merge-conflict", "Git left conflict markers here.", Fix, Path, line);
        }

        return this;
    }

    /// <summary>Enough of a file to read its header's labels, which is far quicker to parse than all of it.</summary>
    public static MarkdownFile ParseHeader(TextFile file) => TryParseHeader(file) ?? new MarkdownFile(file);

    /// <summary>Edits a file if it is there.</summary>
    public static void Edit(FileStore files, string path, Func<MarkdownFile, IEnumerable<TextEdit>> edits)
    {
        if (Read(files, path) is { } file)
        {
            files.Edit(path, file.Source, edits(file));
        }
    }

    public LineKind KindOf(int line) => blocks.KindOf(line);

    /// <summary>The lines that are neither fenced code nor a comment.</summary>
    public IEnumerable<int> VisibleLines(int first = 1, int last = int.MaxValue)
    {
        var end = Math.Min(last, Source.LineCount);
        for (var line = first; line <= end; line++)
        {
            if (KindOf(line) is not (LineKind.Code or LineKind.Comment))
            {
                yield return line;
            }
        }
    }

    /// <summary>The first heading below the top level that has these words in it.</summary>
    public Heading? FindSection(string words) => Headings.Find(heading => heading.Level > 1 && heading.Mentions(words));

    /// <summary>A section's text without its heading, comments and closing rule.</summary>
    public string BodyOf(Heading section) => TextOf(section.Line + 1, LastContentLine(section));

    /// <summary>The text of a range of lines, trimmed and without comments.</summary>
    public string TextOf(int first, int last)
    {
        var count = Math.Max(0, last - first + 1);
        var lines = Enumerable.Range(first, count).Where(line => KindOf(line) != LineKind.Comment);
        return string.Join('\n', lines.Select(Normalized.LineText)).Trim();
    }

    /// <summary>A section's last line that is neither blank nor a rule.</summary>
    public int LastContentLine(Heading section)
    {
        var line = section.LastLine;
        while (line > section.Line && Normalized.LineSpan(line).Trim() is "" or "---")
        {
            line--;
        }

        return line;
    }

    /// <summary>The value of a line such as <c>**Status**: Complete</c> in the file's header.</summary>
    public MarkdownField? FindHeaderLabel(string name) => FindLabels(name, LastHeaderLine).FirstOrDefault();

    /// <summary>The values of all labels of a name, in the header or below it.</summary>
    public IEnumerable<MarkdownField> FindLabels(string name, int lastLine = int.MaxValue)
    {
        // Searching for one word is far quicker than the regex, and does not depend on the spaces between words.
        var lastWord = name[(name.LastIndexOf(' ') + 1)..];
        foreach (var line in VisibleLines(1, lastLine))
        {
            var mayHaveLabel = Normalized.LineSpan(line).Contains(lastWord, StringComparison.OrdinalIgnoreCase);
            if (mayHaveLabel && ReadLabel(line, name) is { } value)
            {
                yield return value;
            }
        }
    }

    private static SourceText WithPlainSpaces(SourceText source)
    {
        if (!source.Value.AsSpan().ContainsAny(NonBreakingSpaces))
        {
            return source;
        }

        return new SourceText(NonBreakingSpace().Replace(source.Value, " "));
    }

    /// <summary>Parses up to the first "## ". Null if that could be the title, or be inside HTML or code.</summary>
    private static MarkdownFile? TryParseHeader(TextFile file)
    {
        var end = file.Text.IndexOf("\n## ", StringComparison.Ordinal);
        if (end <= 0 || file.Text.AsSpan(0, end).Contains('<'))
        {
            return null;
        }

        var header = new MarkdownFile(file with { Text = file.Text[..(end + 1)] });
        var isWholeHeader = header.UnclosedBlocks.Count == 0 && header.Headings.Count > 0;
        return isWholeHeader ? header : null;
    }

    private MarkdownField? ReadLabel(int line, string name)
    {
        var match = LabelLine().Match(Normalized.LineText(line));
        if (!match.Success)
        {
            return null;
        }

        var foundName = Words.CollapseWhitespace(match.Groups["name"].Value);
        if (!foundName.Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var value = match.Groups["value"];
        return new MarkdownField(line, Normalized.StartOf(line) + value.Index, value.Value.TrimEnd());
    }

    [GeneratedRegex($"[{NonBreakingSpaces}]")]
    private static partial Regex NonBreakingSpace();

    // "**Status**: Complete", "- **Status:** Complete" or "## Status: Complete".
    [GeneratedRegex(
        @"^[\s>]*([-*+]\s+|#+\s+)?"
            + @"(?<bold>\*\*|__)?(?<name>[A-Za-z][A-Za-z \t]{0,40}?)\s*"
            + @"(\k<bold>\s*:|:\s*\k<bold>|:)"
            + @"[ \t]*(?<value>.*)$"
    )]
    private static partial Regex LabelLine();
}
