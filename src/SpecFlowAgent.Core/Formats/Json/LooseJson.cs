using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// Reads other programs' JSON, in which any field may be absent, null or of another type. Such a field reads as null,
/// empty or undefined, so that calls can be chained.
/// </summary>
internal static class LooseJson
{
    public const int MaxDepth = 256;

    /// <summary>JSON that is held in a string; undefined if it is not JSON.</summary>
    public static JsonElement Parse(string? text)
    {
        if (text is null)
        {
            return default;
        }

        try
        {
            return JsonElement.Parse(text, new JsonDocumentOptions { MaxDepth = MaxDepth });
        }
        catch (JsonException)
        {
            return default;
        }
    }

    /// <summary>An object's member; undefined if there is none.</summary>
    public static JsonElement Get(this JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(key, out var value) ? value : default;

    public static bool Has(this JsonElement json, string key) => json.Get(key).ValueKind != JsonValueKind.Undefined;

    public static bool IsTrue(this JsonElement json, string key) => json.Get(key).ValueKind == JsonValueKind.True;

    public static double? Number(this JsonElement json, string key)
    {
        var value = json.Get(key);
        return value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) ? number : null;
    }

    public static IEnumerable<JsonElement> Items(this JsonElement json) =>
        json.ValueKind == JsonValueKind.Array ? json.EnumerateArray() : [];

    public static IEnumerable<JsonElement> Items(this JsonElement json, string key) => json.Get(key).Items();

    public static IEnumerable<JsonProperty> Members(this JsonElement json) =>
        json.ValueKind == JsonValueKind.Object ? json.EnumerateObject() : [];

    public static string? Text(this JsonElement json, string key) => json.Get(key).Text();

    public static string? Text(this JsonElement json)
    {
        try
        {
            return json.ValueKind == JsonValueKind.String ? json.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            // Half an emoji, left by a program that cut a string, must not cost the message.
            return ReadDamagedString(json);
        }
    }

    /// <summary>The texts of a message's content, which is a string or a list of typed blocks.</summary>
    public static IEnumerable<string> ContentTexts(this JsonElement content)
    {
        if (content.Text() is { } text)
        {
            return [text];
        }

        return content.Items().Select(TextOfBlock).OfType<string>();
    }

    /// <summary>The texts that are not blank, with an empty line between them.</summary>
    public static string JoinParagraphs(this IEnumerable<string?> texts) =>
        string.Join("\n\n", texts.Where(text => !string.IsNullOrWhiteSpace(text)));

    /// <summary>The path from the root of a tree to a leaf. A link that leads in a circle ends it.</summary>
    /// <param name="leaf">The id of the last entry.</param>
    /// <param name="byId">All entries.</param>
    /// <param name="parent">Gives the id of an entry's parent.</param>
    public static List<JsonElement> PathToLeaf(
        string? leaf,
        Dictionary<string, JsonElement> byId,
        Func<JsonElement, string?> parent
    )
    {
        var path = new List<JsonElement>();
        var visited = new HashSet<string>();
        var id = leaf;
        while (id is not null && !visited.Contains(id) && byId.TryGetValue(id, out var entry))
        {
            visited.Add(id);
            path.Add(entry);
            id = parent(entry);
        }

        path.Reverse();
        return path;
    }

    /// <summary>Entries by the id in one of their fields; of two with the same id the first stays.</summary>
    public static Dictionary<string, JsonElement> IndexBy(this IEnumerable<JsonElement> entries, string key)
    {
        var byId = new Dictionary<string, JsonElement>();
        foreach (var entry in entries)
        {
            if (entry.Text(key) is { } id)
            {
                byId.TryAdd(id, entry);
            }
        }

        return byId;
    }

    private static string? TextOfBlock(JsonElement block)
    {
        if (block.Text() is { } text)
        {
            return text;
        }

        var isTextBlock = block.Text("type") is null or "text" or "Text" or "input_text" or "output_text";
        return isTextBlock ? block.Text("text") : null;
    }

    private static string ReadDamagedString(JsonElement json)
    {
        var betweenQuotes = JsonMarshal.GetRawUtf8Value(json)[1..^1];
        var unescaped = Regex.Unescape(Encoding.UTF8.GetString(betweenQuotes));

        // The round trip turns each lone surrogate into the replacement character.
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(unescaped));
    }
}
