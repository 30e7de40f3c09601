using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>How the results of runs are kept beside the scratch copy.</summary>
[JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(TrialResult))]
internal sealed partial class TrialJsonContext : JsonSerializerContext;
