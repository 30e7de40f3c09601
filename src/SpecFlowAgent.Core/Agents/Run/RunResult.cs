using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

internal sealed record RunResult(
    string Outcome,
    string Reason,
    string? Fix,
    List<string> Permissions,
    List<RunStep> Steps,
    string? Handover,
    NextStep Next
);
