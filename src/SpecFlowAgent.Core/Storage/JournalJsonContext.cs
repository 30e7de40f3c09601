using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Storage;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(JournalManifest))]
internal sealed partial class JournalJsonContext : JsonSerializerContext;
