using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Small helpers for messages.</summary>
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

    [GeneratedRegex(@"\s*[\r\n\u0085\u2028\u2029]\s*")]
    private static partial Regex LineBreaks();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
