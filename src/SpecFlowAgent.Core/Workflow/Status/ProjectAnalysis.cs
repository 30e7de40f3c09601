using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>What <c>spec analyze</c> returns: every key of Apex's <c>analyze-project.sh</c>, then ours.</summary>
internal sealed record ProjectAnalysis(
    string Project,
    string StateFile,
    int? CurrentPhase,
    string? CurrentSession,
    bool CurrentSessionDirExists,
    List<string> CurrentSessionFiles,
    int CompletedSessionsCount,
    bool? Monorepo,
    List<JsonNode?> Packages,
    JsonNode? ActivePackage,
    MonorepoDetection? MonorepoDetection,
    List<AnalyzedPhase> Phases,
    List<string> CompletedSessions,
    List<CandidateSession> CandidateSessions,
    int SchemaVersion,
    TaskCount? CurrentTasks,
    NextStep Next,
    List<ListedProject> Projects,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<AnalyzedSession>? Sessions
)
{
    /// <summary>Why a solution could not be read, so that <see cref="Projects"/> may lack some.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ProjectsError { get; init; }

    /// <summary>In a team, the sessions that others have, as last fetched.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<SessionClaim>? Claims { get; init; }
}
