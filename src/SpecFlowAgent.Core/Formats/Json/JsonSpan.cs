using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>A JSON value and where it stands in the text.</summary>
/// <param name="Name">Its key, if it is a member of an object.</param>
/// <param name="EntryStart">Where its key starts, or the value itself if it has none.</param>
/// <param name="Start">Where the value starts.</param>
/// <param name="Kind">Its type.</param>
internal sealed record JsonSpan(string? Name, int EntryStart, int Start, JsonValueKind Kind)
{
    /// <summary>Just past the value's last character.</summary>
    public int End { get; set; }

    /// <summary>A string's value, or the text of a number.</summary>
    public string? Scalar { get; init; }

    /// <summary>An object's members, or a list's items.</summary>
    public List<JsonSpan> Children { get; } = [];

    /// <summary>A string's value; null for any other type.</summary>
    public string? String => Kind == JsonValueKind.String ? Scalar : null;

    /// <summary>The member of that name; of two the last wins, as in jq.</summary>
    public JsonSpan? this[string name] => Children.FindLast(child => child.Name == name);

    public JsonNode? ToNode() =>
        Kind switch
        {
            JsonValueKind.Object => ToObject(),
            JsonValueKind.Array => new JsonArray([.. Children.Select(child => child.ToNode())]),
            JsonValueKind.String => JsonValue.Create(Scalar),
            JsonValueKind.Number => JsonNode.Parse(Scalar ?? "0"),
            JsonValueKind.Null => null,
            _ => JsonValue.Create(Kind == JsonValueKind.True),
        };

    private JsonObject ToObject()
    {
        var members = new JsonObject();
        foreach (var child in Children)
        {
            members[child.Name ?? ""] = child.ToNode();
        }

        return members;
    }
}
