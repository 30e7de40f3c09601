using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>A test's title that the runner fills in, such as "adds %i" or `adds ${count}`.</summary>
internal static partial class TitleTemplate
{
    /// <summary>Matches the names of its results; null for a plain title, and for one that could be any.</summary>
    public static Regex? Of(string title)
    {
        var parts = Placeholder().Split(title);
        var hasWords = !parts.All(string.IsNullOrWhiteSpace);
        return parts.Length > 1 && hasWords
            ? new Regex($"{string.Join(".*", parts.Select(Regex.Escape))}$", RegexOptions.NonBacktracking)
            : null;
    }

    [GeneratedRegex(@"%[sdifjop#]|\$\{[^}]*\}|\$[\w.]+")]
    private static partial Regex Placeholder();
}
