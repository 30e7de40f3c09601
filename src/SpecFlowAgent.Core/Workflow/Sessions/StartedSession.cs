using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>What <c>session start</c> returns: the paths of the session's files, and of any it archived.</summary>
internal sealed record StartedSession(
    string Session,
    bool Resumed,
    string? Stub,
    string Spec,
    string Tasks,
    string TaskTag,
    List<string> Archived,
    NextStep Next
)
{
    /// <summary>With <c>--worktree</c>, the folder to work in, to which the other paths are relative.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Worktree { get; init; }

    /// <summary>In a team: who has which other session.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<string>? Remarks { get; init; }
}
