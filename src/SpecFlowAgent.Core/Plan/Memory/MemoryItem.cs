using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>Something remembered, and where it is written. <c>Tag</c> is the phase it came from, as in P02.</summary>
internal sealed record MemoryItem(
    string Id,
    string Kind,
    string Text,
    bool Enabled,
    MemoryScope Scope,
    string? Tag,
    string File,
    int Line
)
{
    private const int IdHashLength = 7;

    [JsonIgnore]
    public int LastLine { get; init; }

    /// <summary>The heading it stands under.</summary>
    [JsonIgnore]
    public string? Topic { get; init; }

    /// <summary>An id follows from the words, so it survives merges and edits elsewhere in the file.</summary>
    public static string IdOf(MemoryScope scope, string kind, string text)
    {
        var hash = Hash.Sha256($"{kind} {text}")[..IdHashLength];
        return $"{IdPrefix(scope)}{hash}";
    }

    public static MemoryScope ScopeOf(string id) =>
        id.StartsWith(IdPrefix(MemoryScope.User)) ? MemoryScope.User : MemoryScope.Project;

    public static string PhaseTag(int phase) => $"P{phase:00}";

    private static char IdPrefix(MemoryScope scope) => scope.ToName()[0];
}
