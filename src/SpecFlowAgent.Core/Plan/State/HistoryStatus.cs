using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.State;

/// <summary>What happened to a session, as the history in <c>state.json</c> records it.</summary>
[JsonConverter(typeof(EnumNameConverter<HistoryStatus>))]
internal enum HistoryStatus
{
    Planned,
    Validated,

    [JsonStringEnumMemberName("validation_failed")]
    ValidationFailed,
    Completed,
    Abandoned,
}
