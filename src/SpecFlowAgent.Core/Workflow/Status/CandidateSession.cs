namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>A stub of the current phase in <c>spec analyze</c>, in Apex's shape.</summary>
internal sealed record CandidateSession(
    string File,
    string Path,
    int SessionNumber,
    string Name,
    bool Completed,
    string? Package,
    List<string> Packages
);
