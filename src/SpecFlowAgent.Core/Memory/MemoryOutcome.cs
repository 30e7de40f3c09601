using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Memory;

/// <summary>What a memory command did to an item.</summary>
[JsonConverter(typeof(EnumNameConverter<MemoryOutcome>))]
internal enum MemoryOutcome
{
    Added,

    /// <summary>It was there already, so nothing was added.</summary>
    Known,
    On,
    Off,
    Resolved,
}
