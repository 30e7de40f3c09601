namespace SpecFlowAgent.Core.Workflow.Phases;

internal sealed record PlannedPhase(
    int Phase,
    string Name,
    List<PlannedSession> Sessions,
    List<string> Remarks,
    NextStep Next
);
