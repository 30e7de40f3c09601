using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>
/// How an item is written in a memory file: a tag in brackets, the text on one line, and a comment if it is off.
/// </summary>
internal sealed partial record MemoryLine(string? Tag, string Text, bool IsOff)
{
    public const string OffMarker = " <!-- off -->";

    /// <summary>Null unless the line states one.</summary>
    public string? Id { get; init; }

    /// <param name="written">The list item, without its bullet.</param>
    public static MemoryLine Parse(string written)
    {
        var tag = LeadingTag().Match(written);
        var isOff = written.EndsWith(OffMarker, StringComparison.Ordinal);

        // In an item without text, the tag and the marker share one space.
        var textEnd = isOff ? Math.Max(tag.Length, written.Length - OffMarker.Length) : written.Length;
        var words = written[tag.Length..textEnd];
        var id = StoredId().Match(words);
        var text = Decode(id.Success ? words[..id.Index] : words);
        return new MemoryLine(tag.Success ? tag.Groups[1].Value : null, text, isOff)
        {
            Id = id.Success ? id.Groups[1].Value : null,
        };
    }

    public static string IdMarker(string id) => $" <!-- id {id} -->";

    /// <summary>One line per item keeps a heading or a fence in the text from changing the file's structure.</summary>
    public static string Encode(string text)
    {
        var escaped = Reserved().Replace(text, "\\$0");
        return escaped.Replace("\n", "<br>", StringComparison.Ordinal);
    }

    private static string Decode(string encoded) =>
        Encoded().Replace(encoded, match => match.Value[0] == '\\' ? match.Value[1..] : "\n");

    // "[P02] ", "[P00-P01] " or "[user] ".
    [GeneratedRegex(@"^\[(P[0-9]+[^\]]*|user)\]\s")]
    private static partial Regex LeadingTag();

    // What needs a backslash: our two markers, and each backslash that leads up to one or to a line break.
    [GeneratedRegex(@"<br>|<!-- off -->|\\(?=\\*(\n|<br>|<!-- off -->))")]
    private static partial Regex Reserved();

    // What Encode wrote: an escaped backslash, an escaped marker, or a bare <br> for a line break.
    [GeneratedRegex(@"\\\\(?=\\*(<br>|<!-- off -->))|\\<br>|\\<!-- off -->|<br>")]
    private static partial Regex Encoded();

    [GeneratedRegex(@" <!-- id (p[0-9a-f]{7}) -->\z")]
    private static partial Regex StoredId();
}
