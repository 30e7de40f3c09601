using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary>What sort of thing a <see cref="PhaseEvent"/> is.</summary>
[JsonConverter(typeof(EnumNameConverter<PhaseEventKind>))]
internal enum PhaseEventKind
{
    Decision,
    Blocker,
    Lesson,
    Waiver,
    RepeatedFailure,
}
