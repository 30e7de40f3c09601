using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary><c>spec analyze</c>. Agents call it at every step, so it reads no more than it prints.</summary>
internal static class ProjectAnalyzer
{
    private const int SchemaVersion = 1;

    /// <param name="store">The project.</param>
    /// <param name="package">What <c>--package</c> names.</param>
    /// <param name="withSessions">Whether to read every session's folder too.</param>
    public static ProjectAnalysis Analyze(ProjectStore store, string? package, bool withSessions)
    {
        var project = store.Read();
        var state = project.State;
        var current = project.Current;
        var activePackage = store.ActivePackage(project, package);

        // As in Apex, only the flag filters; the working directory just names the active package.
        var packageFilter = package is null ? null : activePackage;
        var stubs = CurrentPhaseStubs(project);
        var (projects, projectsError) = ReadSolutions(project.Files);
        return new ProjectAnalysis(
            Project: state.ProjectName,
            StateFile: project.StatePath,
            CurrentPhase: state.CurrentPhase,
            CurrentSession: current?.Id.Text,
            CurrentSessionDirExists: current?.Exists == true,
            CurrentSessionFiles: MarkdownFileNames(current),
            CompletedSessionsCount: state.Completed.Count,
            Monorepo: state.Monorepo,
            Packages: state.Packages.ConvertAll(each => each.Json),
            ActivePackage: DescribePackage(state, activePackage),
            MonorepoDetection: state.Monorepo is null ? WorkspaceDetection.Detect(project.Files) : null,
            Phases: state.Phases.ConvertAll(DescribePhase),
            CompletedSessions: state.Completed,
            CandidateSessions: DescribeStubs(project, stubs, packageFilter),
            SchemaVersion: SchemaVersion,
            CurrentTasks: current?.ReadTasks()?.Count,
            Next: NextSteps.For(project, activePackage?.Path),
            Projects: projects,
            Sessions: withSessions ? DescribeSessions(project) : null
        )
        {
            ProjectsError = projectsError,
            Claims = project.Files.DefersBooks ? project.HeldByOthers : null,
        };
    }

    private static List<Stub> CurrentPhaseStubs(ProjectView project)
    {
        var number = project.State.CurrentPhase ?? 0;
        return project.OpenPhaseFolders.Find(folder => folder.Number == number)?.Stubs ?? [];
    }

    private static List<string> MarkdownFileNames(Session? session)
    {
        if (session is null)
        {
            return [];
        }

        var paths = session.Files.FilesUnder(session.Path);
        return [.. paths.Where(path => path.EndsWith(".md", StringComparison.Ordinal)).Select(ProjectPath.NameOf)];
    }

    private static JsonNode? DescribePackage(ProjectState state, Package? package)
    {
        if (state.Monorepo != true || package is null)
        {
            return null;
        }

        if (package.Json is { } registered)
        {
            return registered;
        }

        return new JsonObject
        {
            ["name"] = package.Name,
            ["path"] = package.Path,
            ["type"] = "unknown",
            ["stack"] = "unknown",
        };
    }

    private static AnalyzedPhase DescribePhase(PhaseEntry phase) =>
        new(phase.Number, phase.Name, phase.Status, phase.SessionCount);

    private static List<CandidateSession> DescribeStubs(ProjectView project, List<Stub> stubs, Package? package)
    {
        var wanted = stubs.Where(stub => package is null || stub.PackageScope.Concerns(package.Path));
        return [.. wanted.Select(stub => DescribeStub(project, stub))];
    }

    private static CandidateSession DescribeStub(ProjectView project, Stub stub) =>
        new(
            File: ProjectPath.NameOf(stub.Path)[..^".md".Length],
            Path: stub.Path,
            SessionNumber: stub.Id.Number,
            Name: stub.FileId.Name,
            Completed: project.IsSlotCompleted(stub.Id),
            Package: stub.PackageScope.Single,
            Packages: stub.PackageScope.Packages
        );

    private static (List<ListedProject> Projects, string? Error) ReadSolutions(FileStore files)
    {
        var paths = new List<string>();
        string? firstError = null;
        foreach (var solution in SolutionFiles.Find(files))
        {
            try
            {
                paths.AddRange(SolutionFiles.ProjectsIn(files, solution));
            }
            catch (SpecException error)
            {
                firstError ??= error.Message;
            }
        }

        var projects = paths.Distinct().Select(path => new ListedProject(Path.GetFileNameWithoutExtension(path), path));
        return ([.. projects], firstError);
    }

    private static List<AnalyzedSession> DescribeSessions(ProjectView project) =>
        DedicatedThread.MapInHalves(project.Sessions, session => DescribeSession(project, session));

    private static AnalyzedSession DescribeSession(ProjectView project, Session session) =>
        new(
            session.Id.Text,
            session.Path,
            project.IsCompleted(session.Id),
            session.ReadTasks()?.Count,
            session.ReadVerdict()
        );
}
