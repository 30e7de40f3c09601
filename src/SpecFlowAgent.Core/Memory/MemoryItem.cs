using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory;

/// <summary>Something remembered. <c>Scope</c> is project or user; <c>Tag</c> is the phase it came from.</summary>
internal sealed record MemoryItem(
    string Id,
    string Kind,
    string Text,
    bool Enabled,
    string Scope,
    string? Tag,
    string File,
    int Line
)
{
    [JsonIgnore]
    public int LastLine { get; init; }

    /// <summary>The heading it stands under.</summary>
    [JsonIgnore]
    public string? Topic { get; init; }

    /// <summary>An id follows from the words, so it survives merges and edits elsewhere in the file.</summary>
    public static string IdOf(string scope, string kind, string text) => $"{scope[0]}{Hash.Of($"{kind} {text}")[..7]}";
}
