using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Agents.Run.Parallel;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>What <c>spec run</c> returns. <c>Fix</c> and <c>Handover</c> are set when it needs a person.</summary>
internal sealed record RunResult(
    RunOutcome Outcome,
    string Reason,
    string? Fix,
    List<string> Permissions,
    List<RunStep> Steps,
    string? Handover,
    NextStep Next
)
{
    /// <summary>What a person should look at in the sessions that the run worked on.</summary>
    public List<string> Reviews { get; init; } = [];

    /// <summary>With <c>--parallel</c>, how each session fared.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<WorkerResult>? Workers { get; init; }
}
