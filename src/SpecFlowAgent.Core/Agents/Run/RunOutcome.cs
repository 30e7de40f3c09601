using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>The reasons for which <c>spec run</c> stops. <see cref="StopRules"/> says when each applies.</summary>
[JsonConverter(typeof(EnumNameConverter<RunOutcome>))]
internal enum RunOutcome
{
    Shortcut,

    [JsonStringEnumMemberName("session")]
    SessionComplete,

    [JsonStringEnumMemberName("phase")]
    PhaseComplete,
    Done,
    Denied,
    Blocked,
    NeedsPerson,
    AgentFailed,
    TimeLimit,
    NoProgress,
    MaxSteps,
    NotLanded,
}
