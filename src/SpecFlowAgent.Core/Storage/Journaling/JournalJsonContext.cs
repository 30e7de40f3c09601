using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>Reads and writes a journal's manifest without reflection.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(JournalManifest))]
internal sealed partial class JournalJsonContext : JsonSerializerContext;
