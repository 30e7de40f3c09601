using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>A session's commit. <c>Hash</c> is null in a dry run, or when there was nothing to commit.</summary>
internal sealed record SessionCommit(string? Hash, string Subject, List<string> Files, List<string> LeftOut)
{
    /// <summary>Those of <see cref="LeftOut"/> that are the session's own work, each with the reason.</summary>
    [JsonIgnore]
    public List<HeldBackPath> HeldBack { get; init; } = [];

    /// <summary>The files that a git hook changed during the commit, so that no gate saw them as they are.</summary>
    [JsonIgnore]
    public List<string> RewrittenByHooks { get; init; } = [];

    [JsonIgnore]
    public List<string> Warnings =>
        [
            .. HeldBack.Select(held => $"Warning: {held.Path} was left out of the commit. {held.Why}"),
            .. RewrittenByHooks.Select(path =>
                $"Warning: a git hook changed {path}. Run `spec gates run` to check it."
            ),
        ];
}
