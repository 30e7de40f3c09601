using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Escapes a user's text for Markdown, and takes it out again.</summary>
internal static partial class MarkdownText
{
    /// <summary>Text for the start of a paragraph or list item, where it must not open another kind of block.</summary>
    public static string EscapeParagraph(string text)
    {
        var line = Words.ToSingleLine(text);
        return BlockStart().IsMatch(line) ? "\\" + line : line;
    }

    /// <summary>Text for a table cell: a pipe is escaped, and the backslashes before it are doubled.</summary>
    public static string EscapeCell(string text) => PipeWithBackslashes().Replace(Words.ToSingleLine(text), @"$1$1\|");

    /// <summary>The reverse of <see cref="EscapeCell"/>.</summary>
    public static string UnescapeCell(string cell) => EscapedPipe().Replace(cell, UnescapePipe);

    /// <summary>A code span whose fence is longer than any run of backticks inside it.</summary>
    public static string InlineCode(string text)
    {
        var line = Words.ToSingleLine(text);
        var backtickRuns = Backticks().Matches(line);
        if (backtickRuns.Count == 0)
        {
            return $"`{line}`";
        }

        var fence = new string('`', backtickRuns.Max(run => run.Length) + 1);
        return $"{fence} {line} {fence}";
    }

    /// <summary>The contents of the code spans in a line.</summary>
    public static List<string> FindCodeSpans(string text) =>
        [.. CodeSpan().Matches(text).Select(span => span.Groups[2].Value.Trim())];

    /// <summary>The text before, between and after the code spans: one piece more than there are spans.</summary>
    public static List<string> SplitAtCodeSpans(string text)
    {
        var pieces = new List<string>();
        var start = 0;
        foreach (Match span in CodeSpan().Matches(text))
        {
            pieces.Add(text[start..span.Index]);
            start = span.Index + span.Length;
        }

        pieces.Add(text[start..]);
        return pieces;
    }

    /// <summary>The text with its code spans blanked out, so that positions still hold.</summary>
    public static string BlankOutCode(string text, char filler = ' ') =>
        CodeSpan().Replace(text, span => new string(filler, span.Length));

    private static string UnescapePipe(Match escaped)
    {
        var backslashes = escaped.Length - 1;
        return new string('\\', backslashes / 2) + "|";
    }

    // The start of a heading, a bullet, a quote, HTML, a code fence, a rule or a checkbox.
    [GeneratedRegex(@"^(#{1,6}(\s|$)|[-+*](\s|$)|>|<|```|~~~|---|===|\[.?\])")]
    private static partial Regex BlockStart();

    [GeneratedRegex(@"(\\*)\|")]
    private static partial Regex PipeWithBackslashes();

    [GeneratedRegex(@"\\+\|")]
    private static partial Regex EscapedPipe();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();

    // `code` or ``co`de``: a run of backticks, the contents (group 2), and a run of the same length.
    [GeneratedRegex("(?<!`)(`+)(?!`)(.+?)(?<!`)\\1(?!`)")]
    private static partial Regex CodeSpan();
}
