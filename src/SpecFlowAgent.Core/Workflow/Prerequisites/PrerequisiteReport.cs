using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Whether everything is there to start, in the shape of Apex's <c>check-prereqs.sh</c>.</summary>
internal sealed record PrerequisiteReport(
    Verdict Overall,
    Dictionary<string, Probe> Environment,
    Dictionary<string, Probe> Package,
    Dictionary<string, Probe> Workspace,
    Dictionary<string, Probe> Tools,
    Dictionary<string, Probe> Sessions,
    Dictionary<string, Probe> Files,
    Dictionary<string, Probe> Database,
    List<PrerequisiteIssue> Issues
)
{
    public static PrerequisiteReport Check(ProjectStore store, PrerequisiteQuery query)
    {
        var project = store.Read();
        if (query is { Environment: false, Tools: [], Files: [], Sessions: [], Package: null })
        {
            // With nothing asked: the environment, and what the current session says it needs.
            var required = project.Current?.ReadSpec() is { } spec
                ? Prerequisite.In(spec, spec.Section("Required Sessions"))
                : [];
            query = query with
            {
                Environment = true,
                Sessions = required.ConvertAll(each => each.Id.Text),
                Package = project is { State.Monorepo: true, Current: { } current }
                    ? project.PackageScopeOf(current).Single
                    : null,
            };
        }

        var package = store.ActivePackage(project, query.Package);
        var dotnet = query.Environment ? new DotNetProbes(store, project.Files) : null;
        var result = new PrerequisiteReport(
            Verdict.Pass,
            new([
                new("spec_system", new(CheckStatus.Pass, project.Root.SpecDir)),
                new("git", Probe.Of(VersionOf(store, "git"), "not installed (optional)", CheckStatus.Skip)),
                .. dotnet?.Probes() ?? [],
            ]),
            package is null ? [] : PackageProbes(project, package),
            query.Environment || query.Package is not null ? WorkspaceProbes(store, project) : [],
            query
                .Tools.Distinct()
                .ToDictionary(
                    tool => tool,
                    tool => Probe.Of(VersionOf(store, tool), "not installed, or not on the PATH")
                ),
            query
                .Sessions.Distinct()
                .ToDictionary(
                    id => id,
                    id => Probe.Of(project.State.Completed.Contains(id) ? "completed" : null, "not completed")
                ),
            query
                .Files.Distinct()
                .ToDictionary(
                    file => file,
                    file => Probe.Of(Path.Exists(project.Root.FullPath(file)) ? "exists" : null, "not found")
                ),
            dotnet is null ? [] : new DatabaseProbes(store, project.Files, dotnet).For(package?.Path ?? ""),
            []
        );
        result.Issues.AddRange(
            result
                .Groups()
                .SelectMany(group =>
                    group
                        .Probes.Where(probe => probe.Value.Status == CheckStatus.Fail)
                        .Select(probe => new PrerequisiteIssue(group.Type, probe.Key, probe.Value.Info))
                )
        );
        return result with { Overall = result.Issues.Count == 0 ? Verdict.Pass : Verdict.Fail };
    }

    public List<(string Type, Dictionary<string, Probe> Probes)> Groups() =>
        [
            ("environment", Environment),
            ("package", Package),
            ("workspace", Workspace),
            ("tool", Tools),
            ("session", Sessions),
            ("file", Files),
            ("database", Database),
        ];

    private static string? VersionOf(ProjectStore store, string tool) =>
        ProcessRunner.Run(
            store.Context,
            ProcessRequest.OnPath(
                store.Context,
                tool,
                [tool == "go" ? "version" : "--version"],
                store.Root.Directory
            ) with
            {
                TimeLimit = TimeSpan.FromSeconds(10),
            }
        ) switch
        {
            ProcessResult.NotStarted => null,
            ProcessResult.Succeeded output when (output.Output + output.Error).Trim() is { Length: > 0 } text =>
                Words.Shorten(text.Split('\n')[0].Trim(), 100),
            _ => "installed",
        };

    private static Dictionary<string, Probe> PackageProbes(ProjectView project, Package package)
    {
        var stacks = StackDetection.In(project.Files, package.Path);
        return new()
        {
            ["registered"] = Probe.Of(
                package.Json is null ? null : package.Path,
                $"{package.Path} is not in state.json; `spec init --monorepo` registers packages"
            ),
            ["directory"] = Probe.Of(
                project.Files.FolderExists(package.Path) ? package.Path : null,
                $"{package.Path} not found"
            ),
            ["manifest"] = Probe.Of(stacks.FirstOrDefault().Manifest, "no manifest found (optional)", CheckStatus.Skip),
            ["stack"] = Probe.Of(package.Stack ?? stacks.FirstOrDefault().Stack, "unknown", CheckStatus.Skip),
        };
    }

    private static Dictionary<string, Probe> WorkspaceProbes(ProjectStore store, ProjectView project)
    {
        if (project.State.Monorepo != true)
        {
            return new() { ["status"] = new(CheckStatus.Skip, "not a monorepo") };
        }

        var manager = WorkspaceDetection.All(project.Files).FirstOrDefault()?.Manager;
        return new()
        {
            ["status"] = new(CheckStatus.Pass, $"monorepo of {Words.Count(project.State.Packages.Count, "package")}"),
            ["manager"] = manager is null
                ? new(CheckStatus.Warn, "no workspace file found")
                : Probe.Of(
                    VersionOf(store, manager) is { } version ? $"{manager} {version}" : null,
                    $"{manager} is not installed"
                ),
            ["runner"] = Probe.Of(
                Array.Find(["turbo", "nx", "lerna"], runner => project.Files.Exists($"{runner}.json")),
                "none detected (optional)",
                CheckStatus.Skip
            ),
        };
    }
}
