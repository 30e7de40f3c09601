using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Small helpers for messages and for putting a user's text into Markdown unharmed.</summary>
internal static partial class Words
{
    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A comma-separated list that stays short however many items there are.</summary>
    public static string List(IEnumerable<string> items, int most = 10)
    {
        var all = items.ToList();
        return all.Count <= most
            ? string.Join(", ", all)
            : $"{string.Join(", ", all.Take(most))} and {all.Count - most} more";
    }

    public static string Shorten(string text, int most) =>
        text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 4]) ? most - 4 : most - 3)] + "...";

    /// <summary>A line break in a title or task could otherwise start a heading or a ticked task of its own.</summary>
    public static string OneLine(string text) => LineBreaks().Replace(text, " ").Trim();

    public static string CollapseSpace(string text) => Spaces().Replace(text, " ").Trim();

    /// <summary>Text for the start of a paragraph or list item, where it must not open another kind of block.</summary>
    public static string Paragraph(string text)
    {
        var line = OneLine(text);
        return BlockStart().IsMatch(line) ? "\\" + line : line;
    }

    public static string Cell(string text) => PipeWithBackslashes().Replace(OneLine(text), @"$1$1\|");

    public static string FromCell(string cell) =>
        EscapedPipe().Replace(cell, match => new string('\\', (match.Length - 1) / 2) + "|");

    /// <summary>A code span whose fence is longer than any run of backticks inside it.</summary>
    public static string Code(string text)
    {
        var line = OneLine(text);
        var fence = new string('`', Backticks().Matches(line).Select(run => run.Length).DefaultIfEmpty(0).Max() + 1);
        return fence.Length == 1 ? $"`{line}`" : $"{fence} {line} {fence}";
    }

    /// <summary>The contents of the code spans in a line.</summary>
    public static List<string> CodeSpans(string text) =>
        [.. CodeSpan().Matches(text).Select(span => span.Groups[2].Value.Trim())];

    /// <summary>The text with its code spans blanked out, so that positions still hold.</summary>
    public static string WithoutCode(string text) => CodeSpan().Replace(text, span => new string(' ', span.Length));

    [GeneratedRegex(@"\s*[\r\n\u0085\u2028\u2029]\s*")]
    private static partial Regex LineBreaks();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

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
