using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

internal sealed record GateListing(List<Gate> Gates);

/// <summary>A gate's result. <c>Status</c> is pass, fail or skip; <c>Detail</c> says why it did not simply pass.</summary>
internal sealed record GateResult(
    string Name,
    string Status,
    int? ExitCode,
    TestCounts? Tests,
    string Run,
    List<string> Failures,
    string? Detail,
    string? Log
)
{
    public static GateResult Of(CommandRun run, bool noTestFails)
    {
        var isEmpty = run.RanNoTest && noTestFails;
        var detail =
            !run.Passed ? $"{run.Summary}\n{run.Explanation}".TrimEnd()
            : run.RanNoTest ? (isEmpty ? "It ran no test, though the project has tests." : "Warning: it ran no test.")
            : run is { IsTest: true, Report.Counts: null } ? "Warning: its number of tests cannot be read."
            : null;
        return new(
            run.Gate.Name,
            run.Passed && !isEmpty ? "pass" : "fail",
            run.ExitCode,
            run.Report.Counts,
            Secrets.Redact(run.Gate.Run),
            run.Failures,
            detail,
            run.Log
        );
    }
}

internal sealed record GateResults(string Result, List<GateResult> Gates);

/// <summary>Lists, adds and runs the project's gates. Running them here writes no receipt, so it suits CI.</summary>
internal static partial class GateOperations
{
    public const string HowToAdd = "Add one with `spec gates add test \"COMMAND\"`";

    public static List<Gate> ForSession(Project project, Surroundings world, Session session) =>
        GateDetection
            .For(project, world)
            .FindAll(gate => gate.Package is null || project.PackagingOf(session).Concerns(gate.Package));

    /// <summary>A misspelt key in the configuration must not silently switch a gate off.</summary>
    public static void RequireValidConfig(Project project)
    {
        if (project.Config.File is { } file)
        {
            Schemas.Require("config", file);
        }
    }

    public static JsonObject ToJson(Gate gate)
    {
        (string Key, JsonNode? Value)[] members =
        [
            ("name", gate.Name),
            ("run", gate.Run),
            ("cwd", gate.Cwd),
            ("package", gate.Package),
            ("results", gate.Results),
            ("timeout_seconds", gate.TimeoutSeconds == Gate.DefaultTimeoutSeconds ? null : gate.TimeoutSeconds),
        ];
        return new(
            members
                .Where(member => member.Value is not null)
                .Select(member => KeyValuePair.Create(member.Key, member.Value))
        );
    }

    public static GateListing Add(Project project, Surroundings world, Gate gate)
    {
        gate = gate with
        {
            Name = Lookup.Required(gate.Name, "gate's name"),
            Run = Lookup.Required(gate.Run, "gate's command"),
        };
        var (config, gates) = (new JsonEditor(project.Files, project.ConfigPath), GateDetection.For(project, world));
        if (project.Config.File is null)
        {
            throw SpecException.Refused(
                "not-adopted",
                "This project has no config.json yet.",
                "Run `spec init`, which adds one and changes no other file."
            );
        }

        if (project.Config.Gates is null)
        {
            config.Set(
                ["gates"],
                new JsonArray([.. gates.Where(other => other.Name != gate.Name).Select(ToJson), ToJson(gate)])
            );
        }
        else if (gates.Find(other => other.Name == gate.Name) is not { } existing)
        {
            config.Append(["gates"], ToJson(gate));
        }
        else if (existing.Run != gate.Run)
        {
            throw SpecException.Refused(
                "gate-exists",
                $"The gate '{gate.Name}' already runs {Words.Code(existing.Run)}.",
                $"Choose another name, or run `spec gates remove {gate.Name}` first.",
                project.ConfigPath
            );
        }

        RequireValidConfig(project.Reload());
        return new(project.Reload().Config.Gates ?? []);
    }

    public static GateListing Remove(Project project, Surroundings world, string name)
    {
        var (config, gates) = (new JsonEditor(project.Files, project.ConfigPath), GateDetection.For(project, world));
        if (!gates.Exists(gate => gate.Name == name))
        {
            throw SpecException.Usage($"There is no gate '{name}'.", "Run `spec gates list` to see the names.");
        }

        // Detected gates have to be written down before one of them can be left out.
        Add(project, world, gates.First(gate => gate.Name == name));
        config.Remove(["gates"], gate => gate["name"]?.String == name);
        return new(project.Reload().Config.Gates ?? []);
    }

    /// <param name="books">The project.</param>
    /// <param name="name">One gate to run, or null for all.</param>
    /// <param name="package">Leaves out the gates of other packages.</param>
    /// <param name="changed">Narrows <c>dotnet test</c> to the projects that these files reach.</param>
    public static GateResults Run(Books books, string? name, string? package, List<string>? changed)
    {
        var project = books.Read();
        RequireValidConfig(project);
        var all = GateDetection.For(project, books.World);
        var active = books.ActivePackage(project, package)?.Path;
        var gates = all.FindAll(gate =>
            name is null ? gate.Package is null || active is null || gate.Package == active : gate.Name == name
        );
        if (gates.Count == 0)
        {
            throw name is null || all.Count == 0
                ? SpecException.Refused("no-gates", "There is no gate to run.", $"{HowToAdd}.")
                : SpecException.Usage(
                    $"There is no gate '{name}'.",
                    $"Name one of: {Words.List(all.Select(gate => gate.Name), 30)}."
                );
        }

        var affected = changed is null
            ? null
            : Affected.By(changed, new ProjectGraph(books.Root, books.World).Load(), project.Files);
        var results = gates.ConvertAll(gate =>
            (affected is null ? gate : Narrow(project.Files, gate, affected)) switch
            {
                null => Skipped(gate, "The change reaches none of its tests."),
                var narrowed when books.World.DryRun => Skipped(narrowed, "Not run: this is a dry run."),
                var narrowed => Judge(new CommandRunner(books.Root, books.World).Run(narrowed)),
            }
        );
        return new(results.Exists(result => result.Status == "fail") ? "fail" : "pass", results);

        GateResult Judge(CommandRun run) =>
            GateResult.Of(run, run.RanNoTest && TaskVerifier.HasHadTests(project, books.Tree()));
    }

    private static GateResult Skipped(Gate gate, string why) =>
        new(gate.Name, "skip", null, null, Secrets.Redact(gate.Run), [], why, null);

    /// <summary>Rewrites each plain <c>dotnet test</c> in a gate for the affected test projects. Any other command runs whole.</summary>
    private static Gate? Narrow(FileStore files, Gate gate, List<EvaluatedProject> affected)
    {
        var steps = gate.Run.Split(" && ").Select(step => DotNetTest().Match(step)).ToList();
        if (!steps.TrueForAll(step => step.Success && !TargetLater().IsMatch(step.Groups["flags"].Value)))
        {
            return gate;
        }

        var cwd = Packaging.Normalize(gate.Cwd ?? "");
        var commands = steps
            .SelectMany(step =>
            {
                var target = step.Groups["target"].Success
                    ? FileStore.Join(cwd, Packaging.Normalize(step.Groups["target"].Value))
                    : cwd;
                var scope = (files.Exists(target) ? [target] : files.FilesIn(target))
                    .SelectMany(path => Solutions.IsSolution(path) ? Solutions.ProjectsIn(files, path) : [path])
                    .ToHashSet();
                return affected
                    .Where(project => (project.IsTest || project.Error is not null) && scope.Contains(project.Path))
                    .Select(project =>
                        GateDetection.Quote(
                            Path.GetRelativePath(files.Root.Full(cwd), files.Root.Full(project.Path)).Replace('\\', '/')
                        )
                    )
                    .Select(path =>
                        path is null ? step.Value : GateDetection.DotNetTest(files, path) + step.Groups["flags"].Value
                    );
            })
            .Distinct()
            .ToList();
        return commands.Count == 0 ? null : gate with { Run = string.Join(" && ", commands) };
    }

    [GeneratedRegex(
        @"^dotnet test(( --solution| --project)? (""(?<target>[^""]+)""|(?<target>[^\s""-][^\s""]*)))?(?<flags> -[^;&|<>]*)?$"
    )]
    private static partial Regex DotNetTest();

    [GeneratedRegex(@"\.(sln[xf]?|..proj)\b")]
    private static partial Regex TargetLater();
}
