using System.Text.Json;
using NJsonSchema;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// Builds NJsonSchema's model from one of our own schemas. Its own loader goes through reflection,
/// which is slow and which a native build breaks.
/// </summary>
internal static class SchemaReader
{
    public static JsonSchema Read(string text)
    {
        var root = JsonElement.Parse(text);
        return Read<JsonSchema>(root, root);
    }

    private static T Read<T>(JsonElement json, JsonElement root)
        where T : JsonSchema, new()
    {
        if (json.TryGetProperty("$ref", out var reference))
        {
            return Read<T>(
                reference.ToString().Split('/')[1..].Aggregate(root, (parent, key) => parent.GetProperty(key)),
                root
            );
        }

        var schema = new T();
        foreach (var keyword in json.EnumerateObject())
        {
            Set(schema, keyword.Name, keyword.Value, root);
        }

        return schema;
    }

    private static void Set(JsonSchema schema, string keyword, JsonElement value, JsonElement root)
    {
        List<JsonElement> items = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
        switch (keyword)
        {
            case "type":
                items.ForEach(type => schema.Type |= Enum.Parse<JsonObjectType>(type.ToString(), ignoreCase: true));
                break;
            case "properties" or "patternProperties":
                value
                    .EnumerateObject()
                    .ToList()
                    .ForEach(member =>
                        (keyword == "properties" ? schema.Properties : schema.PatternProperties).Add(
                            member.Name,
                            Read<JsonSchemaProperty>(member.Value, root)
                        )
                    );
                break;
            case "additionalProperties" when value.ValueKind == JsonValueKind.Object:
                schema.AdditionalPropertiesSchema = Read<JsonSchema>(value, root);
                break;
            case "additionalProperties":
                schema.AllowAdditionalProperties = value.GetBoolean();
                break;
            case "required":
                items.ForEach(name => schema.RequiredProperties.Add(name.ToString()));
                break;
            case "enum":
                items.ForEach(choice => schema.Enumeration.Add(choice.ToString()));
                break;
            case "anyOf":
                items.ForEach(choice => schema.AnyOf.Add(Read<JsonSchema>(choice, root)));
                break;
            case "items":
                schema.Item = Read<JsonSchema>(value, root);
                break;
            case "pattern":
                schema.Pattern = value.ToString();
                break;
            case "minimum":
                schema.Minimum = value.GetInt32();
                break;
            case "minLength":
                schema.MinLength = value.GetInt32();
                break;
            case "minItems":
                schema.MinItems = value.GetInt32();
                break;
            case not ("$schema" or "title" or "description" or "default" or "definitions"):
                throw new NotSupportedException($"The schema keyword '{keyword}' would not be checked.");
        }
    }
}
