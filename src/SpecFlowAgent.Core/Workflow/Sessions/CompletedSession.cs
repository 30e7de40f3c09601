using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Workflow.Sessions;

internal sealed record CompletedSession(
    string Session,
    bool AlreadyComplete,
    bool PhaseComplete,
    List<VersionChange> Versions,
    SessionCommit? Commit,
    List<string> Remarks,
    NextStep Next
);
