using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>The state as facts: every key of Apex's <c>analyze-project.sh</c>, and ours after them.</summary>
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
    public static ProjectAnalysis Of(ProjectStore store, string? package, bool withSessions)
    {
        var project = store.Read();
        var (state, files, current) = (project.State, project.Files, project.Current);
        var active = store.ActivePackage(project, package);
        var stubs = project.OpenFolders.Find(folder => folder.Number == (state.CurrentPhase ?? 0))?.Stubs ?? [];
        return new(
            state.ProjectName,
            project.StatePath,
            state.CurrentPhase,
            current?.Id.Text,
            current?.Exists == true,
            current is null
                ? []
                :
                [
                    .. files
                        .FilesUnder(current.Path)
                        .Where(path => path.EndsWith(".md", StringComparison.Ordinal))
                        .Select(ProjectPath.NameOf),
                ],
            state.Completed.Count,
            state.Monorepo,
            state.Packages.ConvertAll(each => each.Json),
            state.Monorepo != true || active is null
                ? null
                : active.Json
                    ?? new JsonObject
                    {
                        ["name"] = active.Name,
                        ["path"] = active.Path,
                        ["type"] = "unknown",
                        ["stack"] = "unknown",
                    },
            state.Monorepo is null ? WorkspaceDetection.Detect(files) : null,
            state.Phases.ConvertAll(phase => new AnalyzedPhase(
                phase.Number,
                phase.Name,
                phase.Status,
                phase.SessionCount
            )),
            state.Completed,
            // As in Apex, only the flag filters; the working directory just names the active package.
            [
                .. stubs
                    .Where(stub => package is null || active is null || stub.PackageScope.Concerns(active.Path))
                    .Select(stub => Describe(project, stub)),
            ],
            1,
            current?.ReadTasks()?.Count,
            NextSteps.For(project, active?.Path),
            [
                .. SolutionFiles
                    .Find(files)
                    .SelectMany(solution => SolutionFiles.TryProjectsIn(files, solution))
                    .Distinct()
                    .Select(path => new ListedProject(System.IO.Path.GetFileNameWithoutExtension(path), path)),
            ],
            withSessions ? DedicatedThread.MapInHalves(project.Sessions, session => Describe(project, session)) : null
        );
    }

    private static AnalyzedSession Describe(ProjectView project, Session session) =>
        new(
            session.Id.Text,
            session.Path,
            project.IsCompleted(session.Id),
            session.ReadTasks()?.Count,
            session.ReadVerdict()
        );

    private static CandidateSession Describe(ProjectView project, Stub stub) =>
        new(
            ProjectPath.NameOf(stub.Path)[..^".md".Length],
            stub.Path,
            stub.Id.Number,
            stub.FileId.Name,
            project.IsSlotCompleted(stub.Id),
            stub.PackageScope.Single,
            stub.PackageScope.Packages
        );
}
