using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>Whose memory an item is in: the project's, or the user's own, which holds for all their projects.</summary>
[JsonConverter(typeof(EnumNameConverter<MemoryScope>))]
internal enum MemoryScope
{
    Project,
    User,
}
