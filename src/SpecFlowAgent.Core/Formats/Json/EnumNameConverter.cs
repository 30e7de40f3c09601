using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// Reads and writes an enum as <see cref="EnumNames"/> spells it. Unlike the built-in converter it takes no number and
/// no other case, and a name from a newer tool becomes the member <c>Unknown</c>, where the enum has one.
/// </summary>
internal sealed class EnumNameConverter<T> : JsonConverter<T>
    where T : struct, Enum
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.String)
        {
            throw new JsonException();
        }

        return EnumNames.Parse<T>(reader.GetString()) ?? EnumNames.Parse<T>("unknown") ?? throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToName());
}
