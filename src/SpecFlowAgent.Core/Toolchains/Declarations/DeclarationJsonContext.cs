using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Toolchains.Declarations;

/// <summary>The JSON in which <c>spec</c> sends sources to its helper, and gets their declarations.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(List<SourceToParse>))]
[JsonSerializable(typeof(List<ParsedSource>))]
internal sealed partial class DeclarationJsonContext : JsonSerializerContext;
