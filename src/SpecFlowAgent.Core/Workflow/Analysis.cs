using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

internal sealed record PhaseFacts(int Number, string Name, string Status, int SessionCount);

internal sealed record Candidate(
    string File,
    string Path,
    int SessionNumber,
    string Name,
    bool Completed,
    string? Package,
    List<string> Packages
);

internal sealed record SessionFacts(string Id, string Path, bool Completed, TaskCount? Tasks, string? Validation);

internal sealed record ListedProject(string Name, string Path);

/// <summary>The state as facts: every key of Apex's <c>analyze-project.sh</c>, and ours after them.</summary>
internal sealed record Analysis(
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
    List<PhaseFacts> Phases,
    List<string> CompletedSessions,
    List<Candidate> CandidateSessions,
    int SchemaVersion,
    TaskCount? CurrentTasks,
    NextStep Next,
    List<ListedProject> Projects,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<SessionFacts>? Sessions
)
{
    public static Analysis Of(Books books, string? package, bool withSessions)
    {
        var project = books.Read();
        var (state, files, current) = (project.State, project.Files, project.Current);
        var active = books.ActivePackage(project, package);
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
                        .Select(FileStore.NameOf),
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
            state.Monorepo is null ? Workspaces.Detect(files) : null,
            state.Phases.ConvertAll(phase => new PhaseFacts(
                phase.Number,
                phase.Name,
                phase.Status,
                phase.SessionCount
            )),
            state.Completed,
            // As in Apex, only the flag filters; the working directory just names the active package.
            [
                .. stubs
                    .Where(stub => package is null || active is null || stub.Packaging.Concerns(active.Path))
                    .Select(stub => Describe(project, stub)),
            ],
            1,
            current?.ReadTasks()?.Count,
            NextSteps.For(project, active?.Path),
            [
                .. Solutions
                    .Find(files)
                    .SelectMany(solution => Solutions.TryProjectsIn(files, solution))
                    .Distinct()
                    .Select(path => new ListedProject(System.IO.Path.GetFileNameWithoutExtension(path), path)),
            ],
            withSessions ? Programs.InHalves(project.Sessions, session => Describe(project, session)) : null
        );
    }

    private static SessionFacts Describe(Project project, Session session) =>
        new(
            session.Id.Text,
            session.Path,
            project.IsCompleted(session.Id),
            session.ReadTasks()?.Count,
            session.ReadVerdict()
        );

    private static Candidate Describe(Project project, Stub stub) =>
        new(
            FileStore.NameOf(stub.Path)[..^".md".Length],
            stub.Path,
            stub.Id.Number,
            stub.FileId.Name,
            project.IsSlotCompleted(stub.Id),
            stub.Packaging.Single,
            stub.Packaging.Packages
        );
}
