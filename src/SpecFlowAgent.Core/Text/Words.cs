using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Counts, lists and shortens text for messages.</summary>
internal static partial class Words
{
    private const string Ellipsis = "...";

    /// <summary>"1 task", "2 tasks".</summary>
    public static string Quantity(int count, string noun) => count == 1 ? $"{count} {noun}" : $"{count} {noun}s";

    /// <summary>A comma-separated list that stays short however many items there are: "a, b and 7 more".</summary>
    public static string CommaList(IEnumerable<string> items, int max = 10)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(max));
        return all.Count <= max ? shown : $"{shown} and {all.Count - max} more";
    }

    /// <summary>Cuts text to a length that includes the closing dots, and never within a surrogate pair.</summary>
    public static string Truncate(string text, int max)
    {
        if (text.Length <= max)
        {
            return text;
        }

        var length = max - Ellipsis.Length;
        if (char.IsHighSurrogate(text[length - 1]))
        {
            length--;
        }

        return text[..length] + Ellipsis;
    }

    /// <summary>A line break in a title or task could otherwise start a heading or a ticked task of its own.</summary>
    public static string ToSingleLine(string text) => LineBreaks().Replace(text, " ").Trim();

    public static string CollapseWhitespace(string text) => Spaces().Replace(text, " ").Trim();

    [GeneratedRegex(@"\s*[\r\n\u0085\u2028\u2029]\s*")]
    private static partial Regex LineBreaks();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
