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
);
