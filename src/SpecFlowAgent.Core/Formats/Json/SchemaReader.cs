using System.Text.Json;
using NJsonSchema;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// Builds NJsonSchema's model from one of our own schemas. Its own loader goes through reflection,
/// which is slow and which a native build breaks.
/// </summary>
internal sealed class SchemaReader
{
    private readonly JsonElement root;

    private SchemaReader(JsonElement root) => this.root = root;

    public static JsonSchema Read(string text)
    {
        var root = JsonElement.Parse(text);
        return new SchemaReader(root).ReadSchema<JsonSchema>(root);
    }

    /// <summary>The items of a list; any other value is a list of one.</summary>
    private static List<JsonElement> ItemsOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];

    private static JsonObjectType ReadTypes(JsonElement names)
    {
        var types = JsonObjectType.None;
        foreach (var name in ItemsOf(names))
        {
            types |= Enum.Parse<JsonObjectType>(name.ToString(), ignoreCase: true);
        }

        return types;
    }

    private static void AddItems<T>(ICollection<T> target, JsonElement list, Func<JsonElement, T> read)
    {
        foreach (var item in ItemsOf(list))
        {
            target.Add(read(item));
        }
    }

    private T ReadSchema<T>(JsonElement json)
        where T : JsonSchema, new()
    {
        if (json.TryGetProperty("$ref", out var reference))
        {
            return ReadSchema<T>(Resolve(reference.ToString()));
        }

        var schema = new T();
        foreach (var keyword in json.EnumerateObject())
        {
            ApplyKeyword(schema, keyword.Name, keyword.Value);
        }

        return schema;
    }

    /// <summary>Follows a reference within the document, such as <c>#/definitions/gate</c>.</summary>
    private JsonElement Resolve(string reference)
    {
        var target = root;
        foreach (var key in reference.Split('/').Skip(1))
        {
            target = target.GetProperty(key);
        }

        return target;
    }

    private void ApplyKeyword(JsonSchema schema, string keyword, JsonElement value)
    {
        switch (keyword)
        {
            case "type":
                schema.Type |= ReadTypes(value);
                break;
            case "properties":
                AddProperties(schema.Properties, value);
                break;
            case "patternProperties":
                AddProperties(schema.PatternProperties, value);
                break;
            case "additionalProperties" when value.ValueKind == JsonValueKind.Object:
                schema.AdditionalPropertiesSchema = ReadSchema<JsonSchema>(value);
                break;
            case "additionalProperties":
                schema.AllowAdditionalProperties = value.GetBoolean();
                break;
            case "required":
                AddItems(schema.RequiredProperties, value, name => name.ToString());
                break;
            case "enum":
                AddItems(schema.Enumeration, value, choice => choice.ToString());
                break;
            case "anyOf":
                AddItems(schema.AnyOf, value, ReadSchema<JsonSchema>);
                break;
            case "items":
                schema.Item = ReadSchema<JsonSchema>(value);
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
            case "$schema" or "title" or "description" or "default" or "definitions":
                // These put no rule on a value.
                break;
            default:
                throw new NotSupportedException($"The schema keyword '{keyword}' would not be checked.");
        }
    }

    private void AddProperties(IDictionary<string, JsonSchemaProperty> target, JsonElement properties)
    {
        foreach (var property in properties.EnumerateObject())
        {
            target.Add(property.Name, ReadSchema<JsonSchemaProperty>(property.Value));
        }
    }
}
