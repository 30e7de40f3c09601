using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>Writes JSON the same way everywhere: with LF, and without escaping for HTML.</summary>
internal static class JsonFormatter
{
    public const string DefaultIndent = "  ";

    private const int MaxIndentSize = 16;

    /// <param name="value">The value.</param>
    /// <param name="unit">One level of indentation, or null for a single line.</param>
    public static string Format(JsonNode? value, string? unit = DefaultIndent)
    {
        if (value is null)
        {
            return "null";
        }

        using var buffer = new MemoryStream();
        using var writer = new Utf8JsonWriter(buffer, CreateOptions(unit));
        value.WriteTo(writer);
        writer.Flush();
        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    private static JsonWriterOptions CreateOptions(string? unit)
    {
        var options = new JsonWriterOptions { NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        if (unit is not null)
        {
            options.Indented = true;
            options.IndentCharacter = unit[0];
            options.IndentSize = Math.Min(unit.Length, MaxIndentSize);
        }

        return options;
    }
}
