using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

/// <summary>The JSON that passes between <c>spec</c> and its MSBuild helper, and that of the stored cache.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(List<string>))]
[JsonSerializable(typeof(EvaluationRequest))]
[JsonSerializable(typeof(List<EvaluatedProject>))]
[JsonSerializable(typeof(Dictionary<string, CachedProject>))]
internal sealed partial class EvaluationJsonContext : JsonSerializerContext;
