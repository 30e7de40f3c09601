using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>A session's commit. <c>Hash</c> is null in a dry run, or when there was nothing to commit.</summary>
internal sealed record SessionCommit(string? Hash, string Subject, List<string> Files, List<string> LeftOut)
{
    /// <summary>Those of <see cref="LeftOut"/> that are the session's own work, each with the reason.</summary>
    [JsonIgnore]
    public List<HeldBackPath> HeldBack { get; init; } = [];

    [JsonIgnore]
    public List<string> Warnings =>
        HeldBack.ConvertAll(held => $"Warning: {held.Path} was left out of the commit. {held.Why}");
}
