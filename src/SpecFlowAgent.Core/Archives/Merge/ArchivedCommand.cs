using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Something in an archive that would be executed. Only <c>--with-commands</c> adopts it.</summary>
internal sealed record ArchivedCommand(
    [property: JsonPropertyName("kind")] ArchivedCommandKind CommandKind,
    string File,
    string Command
)
{
    // FORWARDER
    [JsonIgnore]
    public string Kind => CommandKind.ToName();
}
