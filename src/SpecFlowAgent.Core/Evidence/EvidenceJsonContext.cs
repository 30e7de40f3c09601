using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Evidence.Receipts;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>How receipts, baselines and the lists kept in <c>.local</c> are stored as JSON.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(Receipt))]
[JsonSerializable(typeof(Baseline))]
[JsonSerializable(typeof(List<string>))]
[JsonSerializable(typeof(Dictionary<string, string>))]
internal sealed partial class EvidenceJsonContext : JsonSerializerContext;
