using System.Text;

namespace SpecFlowAgent.Core.Text;

/// <summary>Text with its lines indexed. Lines count from 1 and end in LF, CRLF or CR.</summary>
internal sealed class SourceText
{
    private readonly List<int> starts = [0];

    public SourceText(string text)
    {
        Value = text;
        var crlf = 0;
        for (var at = 0; text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var found; )
        {
            at += found;
            var isPair = text.AsSpan(at).StartsWith("\r\n", StringComparison.Ordinal);
            crlf += isPair ? 1 : 0;
            at += isPair ? 2 : 1;
            starts.Add(at);
        }

        NewLine = crlf * 2 > starts.Count - 1 ? "\r\n" : "\n";
    }

    public string Value { get; }

    /// <summary>The line end that most lines have.</summary>
    public string NewLine { get; }

    public int LineCount => starts[^1] == Value.Length ? starts.Count - 1 : starts.Count;

    public int LineAt(int offset) => starts.BinarySearch(offset) is var index && index >= 0 ? index + 1 : ~index;

    /// <summary>Where a line starts; past the last line, the end of the text.</summary>
    public int StartOf(int line) => line <= starts.Count ? starts[line - 1] : Value.Length;

    /// <summary>Where a line ends, before its line break.</summary>
    public int EndOf(int line) => StartOf(line) + Span(line).Length;

    public ReadOnlySpan<char> Span(int line) => Value.AsSpan()[StartOf(line)..StartOf(line + 1)].TrimEnd("\r\n");

    public string Line(int line) => Span(line).ToString();

    public TextEdit InsertAfter(int line, string lines) => TextEdit.Insert(EndOf(line), "\n" + lines);

    public TextEdit Append(string lines) => InsertAfter(Math.Max(1, LineCount), lines);

    public TextEdit RemoveLines(int first, int last) =>
        first > 1 ? new(EndOf(first - 1), EndOf(last), "") : new(0, StartOf(last + 1), "");

    /// <summary>Applies edits that do not overlap. New text is written with LF and gets this text's line ends.</summary>
    public string Apply(IEnumerable<TextEdit> edits)
    {
        var result = new StringBuilder(Value.Length);
        var at = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Start).ThenBy(edit => edit.End))
        {
            result
                .Append(Value, at, edit.Start - at)
                .Append(edit.Text.Replace("\n", NewLine, StringComparison.Ordinal));
            at = edit.End;
        }

        return result.Append(Value, at, Value.Length - at).ToString();
    }

    /// <summary>Unlike ReplaceLineEndings, this leaves form feeds and Unicode separators alone.</summary>
    public static string WithLf(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
}
