namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record CandidateSession(
    string File,
    string Path,
    int SessionNumber,
    string Name,
    bool Completed,
    string? Package,
    List<string> Packages
);
