using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>The <c>prereqs</c> command: runs the probes that were asked for, and fails if any of them does.</summary>
internal sealed class PrerequisiteChecker(ProjectStore store, ProjectView project, PrerequisiteQuery query)
{
    public static PrerequisiteReport Check(ProjectStore store, PrerequisiteQuery asked)
    {
        var project = store.Read();
        var query = asked.IsEmpty ? DefaultQuery(project) : asked;
        var report = new PrerequisiteChecker(store, project, query).RunProbes();

        var issues = report.Groups().SelectMany(IssuesIn).ToList();
        var overall = issues.Count == 0 ? Verdict.Pass : Verdict.Fail;
        return report with { Overall = overall, Issues = issues };
    }

    /// <summary>With nothing asked: the environment, and what the current session says it needs.</summary>
    private static PrerequisiteQuery DefaultQuery(ProjectView project) =>
        new(Environment: true, Tools: [], Files: [], RequiredSessions(project), CurrentPackage(project));

    private static List<string> RequiredSessions(ProjectView project)
    {
        if (project.Current?.ReadSpec() is not { } spec)
        {
            return [];
        }

        var required = Prerequisite.In(spec, spec.FindSection("Required Sessions"));
        return required.ConvertAll(prerequisite => prerequisite.Id.Text);
    }

    private static string? CurrentPackage(ProjectView project)
    {
        if (project.State.Monorepo != true || project.Current is not { } current)
        {
            return null;
        }

        return project.PackageScopeOf(current).Single;
    }

    private static IEnumerable<PrerequisiteIssue> IssuesIn(ProbeGroup group)
    {
        foreach (var (name, probe) in group.Probes)
        {
            if (probe.Status == CheckStatus.Fail)
            {
                yield return new PrerequisiteIssue(group.Type, name, probe.Info);
            }
        }
    }

    /// <summary>The report without its verdict and issues, which follow from the probes.</summary>
    private PrerequisiteReport RunProbes()
    {
        var package = store.ActivePackage(project, query.Package);
        var dotnet = new DotNetProbes(store, project.Files);
        return new PrerequisiteReport(
            Overall: Verdict.Pass,
            Environment: ProbeEnvironment(dotnet),
            Package: ProbePackage(package),
            Workspace: ProbeWorkspace(),
            Tools: ProbeEach(query.Tools, ProbeTool),
            Sessions: ProbeEach(query.Sessions, ProbeSession),
            Files: ProbeEach(query.Files, ProbeFile),
            Database: ProbeDatabase(dotnet, package),
            Issues: []
        );
    }

    private Dictionary<string, Probe> ProbeEnvironment(DotNetProbes dotnet)
    {
        var probes = new Dictionary<string, Probe>
        {
            ["spec_system"] = Probe.Pass(project.Root.SpecDir),
            ["git"] = ToolVersion.Ask(store, "git") ?? Probe.Skip("not installed (optional)"),
        };
        if (query.Environment)
        {
            foreach (var (name, probe) in dotnet.Run())
            {
                probes.Add(name, probe);
            }
        }

        return probes;
    }

    private Dictionary<string, Probe> ProbePackage(Package? package)
    {
        if (package is null)
        {
            return [];
        }

        return MonorepoProbes.ProbePackage(project, package);
    }

    private Dictionary<string, Probe> ProbeWorkspace()
    {
        if (!query.Environment && query.Package is null)
        {
            return [];
        }

        return MonorepoProbes.ProbeWorkspace(store, project);
    }

    private Dictionary<string, Probe> ProbeDatabase(DotNetProbes dotnet, Package? package)
    {
        if (!query.Environment)
        {
            return [];
        }

        if (package is not null)
        {
            return new DatabaseProbes(store, project.Files, dotnet, [package.Path, ""]).Run();
        }

        var probes = new DatabaseProbes(store, project.Files, dotnet, [""]).Run();
        foreach (var each in project.State.Monorepo == true ? project.State.Packages : [])
        {
            foreach (var (name, probe) in new DatabaseProbes(store, project.Files, dotnet, [each.Path]).Run())
            {
                probes[$"{name}_{each.Path}"] = probe;
            }
        }

        return probes;
    }

    private static Dictionary<string, Probe> ProbeEach(List<string> names, Func<string, Probe> probe) =>
        names.Distinct().ToDictionary(name => name, probe);

    private Probe ProbeTool(string tool) =>
        ToolVersion.Ask(store, tool) ?? Probe.Fail("not installed, or not on the PATH");

    private Probe ProbeSession(string id) =>
        project.State.Completed.Contains(id) ? Probe.Pass("completed") : Probe.Fail("not completed");

    private Probe ProbeFile(string path) =>
        Path.Exists(project.Root.FullPath(path)) ? Probe.Pass("exists") : Probe.Fail("not found");
}
