using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>The ways in which an archive can bring something that would be executed.</summary>
[JsonConverter(typeof(EnumNameConverter<ArchivedCommandKind>))]
internal enum ArchivedCommandKind
{
    /// <summary>A gate in <c>config.json</c>.</summary>
    Gate,

    /// <summary>A task's <c>Check:</c> line.</summary>
    Check,

    /// <summary>A whole file, such as a script.</summary>
    File,
}
