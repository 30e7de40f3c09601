using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>How far an imported session is.</summary>
[JsonConverter(typeof(EnumNameConverter<ImportedSessionStatus>))]
internal enum ImportedSessionStatus
{
    /// <summary>It has a stub, and no folder yet.</summary>
    Planned,

    /// <summary>The import started it.</summary>
    Current,

    /// <summary>All its tasks were ticked.</summary>
    Complete,
}
