namespace SpecFlowAgent.Core.Workflow.Sessions;

internal sealed record StartedSession(
    string Session,
    bool Resumed,
    string? Stub,
    string Spec,
    string Tasks,
    string TaskTag,
    List<string> Archived,
    NextStep Next
);
