using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Puts a user's text into Markdown unharmed, and takes it out again.</summary>
internal static partial class MarkdownText
{
    /// <summary>Text for the start of a paragraph or list item, where it must not open another kind of block.</summary>
    public static string Paragraph(string text)
    {
        var line = Words.OneLine(text);
        return BlockStart().IsMatch(line) ? "\\" + line : line;
    }

    public static string Cell(string text) => PipeWithBackslashes().Replace(Words.OneLine(text), @"$1$1\|");

    public static string FromCell(string cell) =>
        EscapedPipe().Replace(cell, match => new string('\\', (match.Length - 1) / 2) + "|");

    /// <summary>A code span whose fence is longer than any run of backticks inside it.</summary>
    public static string Code(string text)
    {
        var line = Words.OneLine(text);
        var fence = new string('`', Backticks().Matches(line).Select(run => run.Length).DefaultIfEmpty(0).Max() + 1);
        return fence.Length == 1 ? $"`{line}`" : $"{fence} {line} {fence}";
    }

    /// <summary>The contents of the code spans in a line.</summary>
    public static List<string> CodeSpans(string text) =>
        [.. CodeSpan().Matches(text).Select(span => span.Groups[2].Value.Trim())];

    /// <summary>The text with its code spans blanked out, so that positions still hold.</summary>
    public static string WithoutCode(string text) => CodeSpan().Replace(text, span => new string(' ', span.Length));

    [GeneratedRegex(@"^(#{1,6}(\s|$)|[-+*](\s|$)|>|<|```|~~~|---|===|\[.?\])")]
    private static partial Regex BlockStart();

    [GeneratedRegex(@"(\\*)\|")]
    private static partial Regex PipeWithBackslashes();

    [GeneratedRegex(@"\\+\|")]
    private static partial Regex EscapedPipe();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();

    [GeneratedRegex("(?<!`)(`+)(?!`)(.+?)(?<!`)\\1(?!`)")]
    private static partial Regex CodeSpan();
}
