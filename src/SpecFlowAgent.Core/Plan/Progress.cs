using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan;

/// <summary>How far a phase or a session has come, in order.</summary>
[JsonConverter(typeof(EnumNameConverter<Progress>))]
internal enum Progress
{
    [JsonStringEnumMemberName("not_started")]
    NotStarted,

    [JsonStringEnumMemberName("in_progress")]
    InProgress,
    Complete,
}
