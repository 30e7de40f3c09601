using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>Reads and writes <c>proposals.json</c> without reflection. A missing or null field is an error.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(List<Proposal>))]
internal sealed partial class ProposalJsonContext : JsonSerializerContext;
