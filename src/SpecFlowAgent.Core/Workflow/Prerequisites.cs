using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>One thing that was looked for. <c>Status</c> is pass, fail, warn or skip.</summary>
internal sealed record Probe(string Status, string Info)
{
    public static Probe Of(string? found, string otherwise, string status = "fail") =>
        found is null ? new(status, otherwise) : new("pass", found);
}

internal sealed record PrerequisiteIssue(string Type, string Name, string Message);

internal sealed record PrerequisiteQuery(
    bool Environment,
    List<string> Tools,
    List<string> Files,
    List<string> Sessions,
    string? Package
);

/// <summary>Whether everything is there to start, in the shape of Apex's <c>check-prereqs.sh</c>.</summary>
internal sealed record Prerequisites(
    string Overall,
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
    public static Prerequisites Check(Books books, PrerequisiteQuery query)
    {
        var project = books.Read();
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
                    ? project.PackagingOf(current).Single
                    : null,
            };
        }

        var package = books.ActivePackage(project, query.Package);
        var dotnet = query.Environment ? new DotNetEnvironment(books, project.Files) : null;
        var result = new Prerequisites(
            "pass",
            new([
                new("spec_system", new("pass", project.Root.SpecDir)),
                new("git", Probe.Of(VersionOf(books, "git"), "not installed (optional)", "skip")),
                .. dotnet?.Probes() ?? [],
            ]),
            package is null ? [] : PackageProbes(project, package),
            query.Environment || query.Package is not null ? WorkspaceProbes(books, project) : [],
            query
                .Tools.Distinct()
                .ToDictionary(
                    tool => tool,
                    tool => Probe.Of(VersionOf(books, tool), "not installed, or not on the PATH")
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
                    file => Probe.Of(Path.Exists(project.Root.Full(file)) ? "exists" : null, "not found")
                ),
            dotnet is null ? [] : new DatabaseProbes(books, project.Files, dotnet).For(package?.Path ?? ""),
            []
        );
        result.Issues.AddRange(
            result
                .Groups()
                .SelectMany(group =>
                    group
                        .Probes.Where(probe => probe.Value.Status == "fail")
                        .Select(probe => new PrerequisiteIssue(group.Type, probe.Key, probe.Value.Info))
                )
        );
        return result with { Overall = result.Issues.Count == 0 ? "pass" : "fail" };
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

    private static string? VersionOf(Books books, string tool) =>
        Programs.Run(
            books.World,
            tool,
            books.Root.Directory,
            [tool == "go" ? "version" : "--version"],
            limit: TimeSpan.FromSeconds(10)
        ) switch
        {
            null => null,
            { Succeeded: true } output when (output.Out + output.Error).Trim() is { Length: > 0 } text => Words.Shorten(
                text.Split('\n')[0].Trim(),
                100
            ),
            _ => "installed",
        };

    private static Dictionary<string, Probe> PackageProbes(Project project, Package package)
    {
        var stacks = Stacks.In(project.Files, package.Path);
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
            ["manifest"] = Probe.Of(stacks.FirstOrDefault().Manifest, "no manifest found (optional)", "skip"),
            ["stack"] = Probe.Of(package.Stack ?? stacks.FirstOrDefault().Stack, "unknown", "skip"),
        };
    }

    private static Dictionary<string, Probe> WorkspaceProbes(Books books, Project project)
    {
        if (project.State.Monorepo != true)
        {
            return new() { ["status"] = new("skip", "not a monorepo") };
        }

        var manager = Workspaces.All(project.Files).FirstOrDefault()?.Manager;
        return new()
        {
            ["status"] = new("pass", $"monorepo of {Words.Count(project.State.Packages.Count, "package")}"),
            ["manager"] = manager is null
                ? new("warn", "no workspace file found")
                : Probe.Of(
                    VersionOf(books, manager) is { } version ? $"{manager} {version}" : null,
                    $"{manager} is not installed"
                ),
            ["runner"] = Probe.Of(
                Array.Find(["turbo", "nx", "lerna"], runner => project.Files.Exists($"{runner}.json")),
                "none detected (optional)",
                "skip"
            ),
        };
    }
}
