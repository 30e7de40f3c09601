using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>Reads JSON in which any field may be absent, null or of another type.</summary>
internal static class LooseJson
{
    public const int MaxDepth = 256;

    public static JsonElement Get(this JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(key, out var value) ? value : default;

    public static bool Has(this JsonElement json, string key) => json.Get(key).ValueKind != JsonValueKind.Undefined;

    public static bool IsTrue(this JsonElement json, string key) => json.Get(key).ValueKind == JsonValueKind.True;

    public static double? Number(this JsonElement json, string key) =>
        json.Get(key) is { ValueKind: JsonValueKind.Number } value && value.TryGetDouble(out var number)
            ? number
            : null;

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
            return Encoding.UTF8.GetString(
                Encoding.UTF8.GetBytes(
                    Regex.Unescape(Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(json)[1..^1]))
                )
            );
        }
    }

    /// <summary>The texts of a content field, which is a string or a list of typed blocks.</summary>
    public static IEnumerable<string> Texts(this JsonElement content) =>
        content.Text() is { } plain
            ? [plain]
            : content
                .Items()
                .Select(block =>
                    block.Text()
                    ?? (
                        block.Text("type") is null or "text" or "Text" or "input_text" or "output_text"
                            ? block.Text("text")
                            : null
                    )
                )
                .OfType<string>();

    public static string Joined(this IEnumerable<string?> texts) =>
        string.Join("\n\n", texts.Where(text => !string.IsNullOrWhiteSpace(text)));

    /// <summary>JSON that is held in a string; undefined if it is not JSON.</summary>
    public static JsonElement Parse(string? text)
    {
        try
        {
            return text is null ? default : JsonElement.Parse(text, new() { MaxDepth = MaxDepth });
        }
        catch (JsonException)
        {
            return default;
        }
    }

    /// <summary>The path from the root to a leaf. A link that leads in a circle ends it.</summary>
    public static List<JsonElement> Branch(
        string? leaf,
        Dictionary<string, JsonElement> byId,
        Func<JsonElement, string?> parent
    )
    {
        var (path, seen) = (new List<JsonElement>(), new HashSet<string>());
        for (var id = leaf; id is not null && seen.Add(id) && byId.TryGetValue(id, out var node); id = parent(node))
        {
            path.Add(node);
        }

        path.Reverse();
        return path;
    }

    /// <summary>Entries by id; of two with the same id the first stays.</summary>
    public static Dictionary<string, JsonElement> IndexBy(this IEnumerable<JsonElement> entries, string key) =>
        entries
            .Where(entry => entry.Text(key) is not null)
            .DistinctBy(entry => entry.Text(key))
            .ToDictionary(entry => entry.Text(key) ?? "");
}
