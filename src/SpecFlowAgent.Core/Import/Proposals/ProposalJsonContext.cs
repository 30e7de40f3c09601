using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Import.Proposals;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(List<Proposal>))]
internal sealed partial class ProposalJsonContext : JsonSerializerContext;
