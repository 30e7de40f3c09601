using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Agents.Run.Parallel;

/// <summary>How one session of a parallel run fared. Unless it landed, its work is still in its worktree.</summary>
internal sealed record WorkerResult(
    string Session,
    bool Landed,
    RunOutcome Outcome,
    string Reason,
    string? Fix,
    string Worktree
)
{
    /// <summary>Null if no agent had to run.</summary>
    [JsonIgnore]
    public RunResult? Run { get; init; }
}
