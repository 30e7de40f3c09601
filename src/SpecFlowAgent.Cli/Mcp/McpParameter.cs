using System.Text.Json;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>An argument of an MCP tool.</summary>
internal sealed record McpParameter(string Name, McpParameterKind Kind, string Description = "")
{
    public bool IsRequired { get; init; }

    public string[]? Choices { get; init; }

    private string JsonType =>
        Kind switch
        {
            McpParameterKind.Flag => "boolean",
            McpParameterKind.Number => "integer",
            _ => "string",
        };

    public JsonObject ToSchema()
    {
        var schema = new JsonObject { ["type"] = JsonType };
        if (Description.Length > 0)
        {
            schema["description"] = Description;
        }

        if (Choices is not null)
        {
            schema["enum"] = JsonEditor.ArrayOf(Choices);
        }

        return schema;
    }

    /// <summary>The word for the command line; null for an optional argument that is absent, false or empty.</summary>
    public string? ToWord(IDictionary<string, JsonElement> arguments)
    {
        var isGiven = arguments.TryGetValue(Name, out var value) && value.ValueKind != JsonValueKind.Null;
        if (!isGiven && !IsRequired)
        {
            return null;
        }

        return (Kind, value.ValueKind) switch
        {
            (McpParameterKind.Flag, JsonValueKind.True) => $"--{Name}",
            (McpParameterKind.Flag, JsonValueKind.False) => null,
            (McpParameterKind.Number, JsonValueKind.Number) => $"--{Name}={value.GetRawText()}",
            (not (McpParameterKind.Flag or McpParameterKind.Number), JsonValueKind.String) => FromText(
                value.Text() ?? ""
            ),
            _ => throw MissingOrWrong(),
        };
    }

    private string? FromText(string text)
    {
        if (Choices is not null && !Choices.Contains(text))
        {
            throw MissingOrWrong();
        }

        if (text.Length == 0 && !IsRequired)
        {
            return null;
        }

        return Kind == McpParameterKind.Option ? $"--{Name}={text}" : text;
    }

    private SpecException MissingOrWrong()
    {
        var fix = Choices is null ? $"Give it as a JSON {JsonType}." : $"Give one of: {string.Join(", ", Choices)}.";
        return SpecException.Usage($"'{Name}' is missing or wrong.", fix);
    }
}
