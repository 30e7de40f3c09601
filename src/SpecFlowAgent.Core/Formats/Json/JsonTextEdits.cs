using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// Works out the text edits for <see cref="JsonEditor"/>, so that a change follows the file's own indentation and
/// commas. An entry is a member of an object or an item of a list.
/// </summary>
internal sealed partial class JsonTextEdits(JsonFile file)
{
    private SourceText Source => file.Source;

    /// <summary>One level of indentation, as the file's first entry has it.</summary>
    private string IndentUnit
    {
        get
        {
            var firstEntry = file.Root.Children.FirstOrDefault();
            var indent = firstEntry is null ? "" : IndentOf(firstEntry);
            return indent.Length > 0 ? indent : JsonFormatter.DefaultIndent;
        }
    }

    public TextEdit Replace(JsonSpan span, JsonNode? value) =>
        new(span.Start, span.End, FormatIndented(value, IndentOf(span)));

    public List<TextEdit> AddMember(JsonSpan parent, string key, JsonNode? value) =>
        AddEntry(parent, $"{JsonFormatter.Format(key)}: ", value);

    public List<TextEdit> AddItem(JsonSpan list, JsonNode? item) => AddEntry(list, keyPrefix: "", item);

    /// <summary>Removes an entry and the comma after it or, if it has none, the one before it.</summary>
    public List<TextEdit> RemoveEntry(JsonSpan parent, int index)
    {
        var entry = parent.Children[index];
        var previousEnd = EndOfTextBefore(entry.EntryStart);

        // Taking the line break before an entry could pull what follows it into a comment.
        var start = MayBeInLineComment(previousEnd) ? entry.EntryStart : previousEnd;
        List<TextEdit> edits = [new TextEdit(start, entry.End, "")];

        var comma = FindCommaAfter(entry);
        if (comma is null && index > 0)
        {
            comma = FindCommaAfter(parent.Children[index - 1]);
        }

        if (comma is { } offset)
        {
            edits.Add(new TextEdit(offset, offset + 1, ""));
        }

        return edits;
    }

    private List<TextEdit> AddEntry(JsonSpan parent, string keyPrefix, JsonNode? value)
    {
        if (parent.Children.Count == 0)
        {
            return [AddFirstEntry(parent, keyPrefix, value)];
        }

        var last = parent.Children[^1];
        var closingBracket = parent.End - 1;
        var closesOnSameLine = Source.LineNumberAt(last.End) == Source.LineNumberAt(closingBracket);
        if (closesOnSameLine)
        {
            return [TextEdit.Insert(last.End, $", {keyPrefix}{JsonFormatter.Format(value, unit: null)}")];
        }

        // The new line goes below any comments that follow the last entry.
        var contentsEnd = EndOfTextBefore(closingBracket);
        var indent = IndentOf(last);
        var entry = $"\n{indent}{keyPrefix}{FormatIndented(value, indent)}";
        var hasTrailingComma = FindCommaAfter(last) is not null;
        if (hasTrailingComma)
        {
            return [TextEdit.Insert(contentsEnd, entry + ",")];
        }

        return [TextEdit.Insert(last.End, ","), TextEdit.Insert(contentsEnd, entry)];
    }

    private TextEdit AddFirstEntry(JsonSpan parent, string keyPrefix, JsonNode? value)
    {
        var closingBracket = parent.End - 1;
        var outerIndent = IndentOf(parent);
        var innerIndent = outerIndent + IndentUnit;
        var contents = $"\n{innerIndent}{keyPrefix}{FormatIndented(value, innerIndent)}\n{outerIndent}";
        return new TextEdit(EndOfTextBefore(closingBracket), closingBracket, contents);
    }

    private string FormatIndented(JsonNode? value, string indent) =>
        JsonFormatter.Format(value, IndentUnit).Replace("\n", "\n" + indent, StringComparison.Ordinal);

    /// <summary>The indentation of the line that an entry starts on.</summary>
    private string IndentOf(JsonSpan entry)
    {
        var line = Source.LineText(Source.LineNumberAt(entry.EntryStart));
        var indentLength = line.Length - line.TrimStart(' ', '\t').Length;
        return line[..indentLength];
    }

    /// <summary>Goes back from an offset over white space.</summary>
    private int EndOfTextBefore(int offset) => Source.Value.AsSpan(0, offset).TrimEnd().Length;

    private bool MayBeInLineComment(int offset)
    {
        var lineStart = Source.StartOf(Source.LineNumberAt(offset));
        return Source.Value.AsSpan(lineStart..offset).Contains("//", StringComparison.Ordinal);
    }

    private int? FindCommaAfter(JsonSpan entry)
    {
        var match = NextComma().Match(Source.Value, entry.End);
        return match.Success ? match.Index + match.Length - 1 : null;
    }

    // A comma with only white space and comments between it and where the search starts.
    [GeneratedRegex(@"\G(?>\s|//[^\r\n]*|/\*(?s:.*?)\*/)*,")]
    private static partial Regex NextComma();
}
