using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>Lists, adds and runs the project's gates. Running them here writes no receipt, so it suits CI.</summary>
internal static partial class GateOperations
{
    public const string HowToAdd = "Add one with `spec gates add test \"COMMAND\"`";

    public static List<Gate> ForSession(ProjectView project, RunContext context, Session session) =>
        GateDetection
            .For(project, context)
            .FindAll(gate => gate.Package is null || project.PackageScopeOf(session).Concerns(gate.Package));

    /// <summary>A misspelt key in the configuration must not silently switch a gate off.</summary>
    public static void RequireValidConfig(ProjectView project)
    {
        if (project.Config.File is { } file)
        {
            JsonSchemas.Require("config", file);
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

    public static GateListing Add(ProjectView project, RunContext context, Gate gate)
    {
        gate = gate with
        {
            Name = UserInput.RequireLine(gate.Name, "gate's name"),
            Run = UserInput.RequireLine(gate.Run, "gate's command"),
        };
        var (config, gates) = (new JsonEditor(project.Files, project.ConfigPath), GateDetection.For(project, context));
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
                $"The gate '{gate.Name}' already runs {MarkdownText.Code(existing.Run)}.",
                $"Choose another name, or run `spec gates remove {gate.Name}` first.",
                project.ConfigPath
            );
        }

        RequireValidConfig(project.Reload());
        return new(project.Reload().Config.Gates ?? []);
    }

    public static GateListing Remove(ProjectView project, RunContext context, string name)
    {
        var (config, gates) = (new JsonEditor(project.Files, project.ConfigPath), GateDetection.For(project, context));
        if (!gates.Exists(gate => gate.Name == name))
        {
            throw SpecException.Usage($"There is no gate '{name}'.", "Run `spec gates list` to see the names.");
        }

        // Detected gates have to be written down before one of them can be left out.
        Add(project, context, gates.First(gate => gate.Name == name));
        config.Remove(["gates"], gate => gate["name"]?.String == name);
        return new(project.Reload().Config.Gates ?? []);
    }

    /// <param name="store">The project.</param>
    /// <param name="name">One gate to run, or null for all.</param>
    /// <param name="package">Leaves out the gates of other packages.</param>
    /// <param name="changed">Narrows <c>dotnet test</c> to the projects that these files reach.</param>
    public static GateResults Run(ProjectStore store, string? name, string? package, List<string>? changed)
    {
        var project = store.Read();
        RequireValidConfig(project);
        var all = GateDetection.For(project, store.Context);
        var active = store.ActivePackage(project, package)?.Path;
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
            : AffectedProjects.By(changed, new ProjectGraph(store.Root, store.Context).Load(), project.Files);
        var results = gates.ConvertAll(gate =>
            (affected is null ? gate : Narrow(project.Files, gate, affected)) switch
            {
                null => Skipped(gate, "The change reaches none of its tests."),
                var narrowed when store.Context.DryRun => Skipped(narrowed, "Not run: this is a dry run."),
                var narrowed => Judge(new GateRunner(store.Root, store.Context).Run(narrowed)),
            }
        );
        return new(results.Exists(result => result.Status == CheckStatus.Fail) ? Verdict.Fail : Verdict.Pass, results);

        GateResult Judge(GateRun run) =>
            GateResult.Of(run, run.RanNoTest && TaskVerifier.HasHadTests(project, store.OpenWorkTree()));
    }

    private static GateResult Skipped(Gate gate, string why) =>
        new(gate.Name, CheckStatus.Skip, null, null, SecretScanner.Redact(gate.Run), [], why, null);

    /// <summary>Rewrites each plain <c>dotnet test</c> in a gate for the affected test projects. Any other command runs whole.</summary>
    private static Gate? Narrow(FileStore files, Gate gate, List<EvaluatedProject> affected)
    {
        var steps = gate.Run.Split(" && ").Select(step => DotNetTest().Match(step)).ToList();
        if (!steps.TrueForAll(step => step.Success && !TargetLater().IsMatch(step.Groups["flags"].Value)))
        {
            return gate;
        }

        var cwd = ProjectPath.Normalize(gate.Cwd ?? "");
        var commands = steps
            .SelectMany(step =>
            {
                var target = step.Groups["target"].Success
                    ? ProjectPath.Join(cwd, ProjectPath.Normalize(step.Groups["target"].Value))
                    : cwd;
                var scope = (files.Exists(target) ? [target] : files.FilesIn(target))
                    .SelectMany(path => SolutionFiles.IsSolution(path) ? SolutionFiles.ProjectsIn(files, path) : [path])
                    .ToHashSet();
                return affected
                    .Where(project => (project.IsTest || project.Error is not null) && scope.Contains(project.Path))
                    .Select(project =>
                        GateDetection.Quote(
                            Path.GetRelativePath(files.Root.FullPath(cwd), files.Root.FullPath(project.Path))
                                .Replace('\\', '/')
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
