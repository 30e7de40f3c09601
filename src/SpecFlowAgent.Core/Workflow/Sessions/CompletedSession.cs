using SpecFlowAgent.Core.Toolchains.Versions;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>What <c>session complete</c> returns. <c>Commit</c> is null without <c>--commit</c>.</summary>
internal sealed record CompletedSession(
    string Session,
    bool AlreadyComplete,
    bool PhaseComplete,
    List<VersionChange> Versions,
    SessionCommit? Commit,
    List<string> Remarks,
    NextStep Next
);
