using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.Teams;

[JsonConverter(typeof(EnumNameConverter<ClaimState>))]
internal enum ClaimState
{
    Held,
    Done,
    Released,
}
