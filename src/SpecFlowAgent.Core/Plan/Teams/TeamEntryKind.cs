using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>What a <see cref="TeamEntry"/> says has happened.</summary>
[JsonConverter(typeof(EnumNameConverter<TeamEntryKind>))]
internal enum TeamEntryKind
{
    Started,
    Completed,
    Abandoned,
    Reopened,
    Dropped,
    Split,

    /// <summary>A phase got stubs, and with the first of them its tracker.</summary>
    Extended,

    /// <summary>A phase was planned, in place of any estimate of its size.</summary>
    Planned,
    StepsDone,
    Package,
    Remembered,
    SwitchedOn,
    SwitchedOff,
    Resolved,
    BacklogAdded,
    BacklogDone,
}
