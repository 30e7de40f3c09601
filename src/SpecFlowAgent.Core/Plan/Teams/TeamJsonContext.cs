using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>How a team's entries and claims are stored as JSON.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(TeamEntry))]
[JsonSerializable(typeof(SessionClaim))]
internal sealed partial class TeamJsonContext : JsonSerializerContext;
