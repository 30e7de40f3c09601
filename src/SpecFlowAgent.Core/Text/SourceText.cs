using System.Text;

namespace SpecFlowAgent.Core.Text;

/// <summary>Text with its lines indexed. Lines count from 1 and end in LF, CRLF or CR.</summary>
internal sealed class SourceText
{
    private readonly List<int> lineStarts = [0];

    public SourceText(string text)
    {
        Value = text;
        var crlfCount = 0;
        var lineBreak = FindLineBreak(text, 0);
        while (lineBreak >= 0)
        {
            var nextStart = lineBreak + 1;
            if (text.AsSpan(lineBreak).StartsWith("\r\n", StringComparison.Ordinal))
            {
                crlfCount++;
                nextStart++;
            }

            lineStarts.Add(nextStart);
            lineBreak = FindLineBreak(text, nextStart);
        }

        var lineBreakCount = lineStarts.Count - 1;
        NewLine = crlfCount * 2 > lineBreakCount ? "\r\n" : "\n";
    }

    public string Value { get; }

    /// <summary>The line end that most lines have.</summary>
    public string NewLine { get; }

    /// <summary>A line break at the very end does not start another line.</summary>
    public int LineCount => lineStarts[^1] == Value.Length ? lineStarts.Count - 1 : lineStarts.Count;

    /// <summary>Unlike ReplaceLineEndings, this leaves form feeds and Unicode separators alone.</summary>
    public static string ToLf(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>The number of the line that holds an offset.</summary>
    public int LineNumberAt(int offset)
    {
        // Without an exact match, the result is the complement of how many lines start before the offset.
        var index = lineStarts.BinarySearch(offset);
        return index >= 0 ? index + 1 : ~index;
    }

    /// <summary>Where a line starts; past the last line, the end of the text.</summary>
    public int StartOf(int line) => line <= lineStarts.Count ? lineStarts[line - 1] : Value.Length;

    /// <summary>Where a line ends, before its line break.</summary>
    public int EndOf(int line) => StartOf(line) + LineSpan(line).Length;

    /// <summary>A line without its line break, and without copying it.</summary>
    public ReadOnlySpan<char> LineSpan(int line) => Value.AsSpan()[StartOf(line)..StartOf(line + 1)].TrimEnd("\r\n");

    /// <summary>A line without its line break.</summary>
    public string LineText(int line) => LineSpan(line).ToString();

    public TextEdit InsertAfter(int line, string lines) => TextEdit.Insert(EndOf(line), "\n" + lines);

    public TextEdit Append(string lines) => InsertAfter(Math.Max(1, LineCount), lines);

    /// <summary>Removes lines with the line break before them or, at the top of the text, the one after.</summary>
    public TextEdit RemoveLines(int first, int last)
    {
        if (first > 1)
        {
            return new TextEdit(EndOf(first - 1), EndOf(last), "");
        }

        return new TextEdit(0, StartOf(last + 1), "");
    }

    /// <summary>Applies edits that do not overlap. Each LF in their text becomes <see cref="NewLine"/>.</summary>
    public string Apply(IEnumerable<TextEdit> edits)
    {
        var result = new StringBuilder(Value.Length);
        var position = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Start).ThenBy(edit => edit.End))
        {
            result.Append(Value, position, edit.Start - position);
            result.Append(edit.Text.Replace("\n", NewLine, StringComparison.Ordinal));
            position = edit.End;
        }

        result.Append(Value, position, Value.Length - position);
        return result.ToString();
    }

    private static int FindLineBreak(string text, int start)
    {
        var distance = text.AsSpan(start).IndexOfAny('\r', '\n');
        return distance < 0 ? -1 : start + distance;
    }
}
