using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>
/// The gates that a project has written for itself: a script that checks everything, or targets of make or just.
/// </summary>
internal sealed partial class OwnCommandGates(FileStore files)
{
    private static readonly string[] SingleJobs = ["lint", "typecheck", "build", "test"];

    /// <summary>They often do the same, so a later one counts only if it does more.</summary>
    private static readonly string[] WholeChecks = ["verify", "check", "ci"];

    private static readonly (string Program, string[] FileNames)[] Runners =
    [
        ("make", ["GNUmakefile", "makefile", "Makefile"]),
        ("just", ["justfile", "Justfile", ".justfile"]),
    ];

    private List<OwnCommand> Commands =>
        field ??= [.. Scripts(), .. Runners.SelectMany(runner => Targets(runner.Program, runner.FileNames))];

    /// <param name="known">The gates that the manifests suggest, which these are not to repeat.</param>
    public List<Gate> Detect(List<Gate> known)
    {
        var safe = Commands.FindAll(command => IsCandidate(command) && !IsUnsafe(command));
        var chosen = new List<OwnCommand>();
        foreach (var job in SingleJobs.Where(job => !known.Exists(gate => Does(gate, job))))
        {
            chosen.AddRange(safe.Where(command => command.Name == job).Take(1));
        }

        foreach (var whole in WholeChecks.SelectMany(name => safe.Where(command => command.Name == name).Take(1)))
        {
            List<Gate> gates = [.. known, .. chosen.Select(command => command.Gate)];
            var done = chosen.SelectMany(StepsOf).ToList();
            if (!whole.Steps.TrueForAll(step => done.Contains(step) || gates.Exists(gate => Repeats(step, gate))))
            {
                chosen.Add(whole);
            }
        }

        return chosen.ConvertAll(command => command.Gate);
    }

    /// <summary>The commands that would be gates by their names, but that ship the code or rewrite it.</summary>
    public List<string> FindUnsafe() =>
        [.. Commands.Where(command => IsCandidate(command) && IsUnsafe(command)).Select(command => command.Run)];

    private static bool IsCandidate(OwnCommand command) =>
        WholeChecks.Contains(command.Name) || (SingleJobs.Contains(command.Name) && !command.IsScript);

    private bool IsUnsafe(OwnCommand command) =>
        StepsOf(command).Exists(step => UnsafeCommands.Ships(step) || UnsafeCommands.RewritesFiles(step));

    /// <summary>Its steps, and those of the scripts and targets that they call.</summary>
    private List<string> StepsOf(OwnCommand command)
    {
        var steps = command.Steps.Distinct().ToList();
        for (var index = 0; index < steps.Count; index++)
        {
            var call = ScriptCall().Match(steps[index]);
            var name = call.Success ? call.Groups["name"].Value : steps[index];
            var called = Commands.Where(other => other.Name == name).SelectMany(other => other.Steps);
            steps.AddRange([.. called.Except(steps)]);
        }

        return steps;
    }

    private static bool Does(Gate gate, string job) =>
        gate.Name == job || gate.Name.EndsWith($"-{job}", StringComparison.Ordinal);

    private static bool Repeats(string step, Gate gate) =>
        step == gate.Run
        || step == gate.Name
        || (ScriptCall().Match(step) is { Success: true } call && Does(gate, call.Groups["name"].Value));

    private IEnumerable<OwnCommand> Scripts()
    {
        var scripts = JsonFile.TryRead(files, "package.json")?.Root["scripts"];
        foreach (var entry in scripts?.Children ?? [])
        {
            if (entry is { Name: { } name, String: { } script })
            {
                var steps = ShellSyntax.SplitCommands(script).ConvertAll(step => step.Trim());
                yield return new OwnCommand(name, $"{StackDetection.PackageManager(files)} run {name}", steps)
                {
                    IsScript = true,
                };
            }
        }
    }

    private IEnumerable<OwnCommand> Targets(string program, string[] fileNames)
    {
        var text = fileNames.Select(files.TryReadText).OfType<string>().FirstOrDefault() ?? "";
        foreach (Match target in Target().Matches(SourceText.ToLf(text)))
        {
            var needs = target
                .Groups["needs"]
                .Value.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            var recipe = target.Groups["recipe"].Captures.Select(line => line.Value.Trim().TrimStart('@'));

            // A rule of make may have several targets. In just, further words are parameters that it needs.
            var names = target.Groups["name"].Captures.Select(capture => capture.Value);
            if (program != "make" && target.Groups["name"].Captures.Count > 1)
            {
                continue;
            }

            foreach (var name in names)
            {
                yield return new OwnCommand(name, $"{program} {name}", [.. needs, .. recipe]);
            }
        }
    }

    [GeneratedRegex(@"^(npm|pnpm|yarn|bun|make|just)( run)? (?<name>[\w:-]+)$")]
    private static partial Regex ScriptCall();

    // "test: build" or just's "test *flags:", and the indented lines below; but not "test := 1"
    [GeneratedRegex(
        @"^@?(?<name>[a-z][\w-]*)( (?<name>[a-z][\w-]*))*( \*\w+| \w+=\S+)* *:(?![:=])"
            + @"(?<needs>[^#\n]*).*(\n[ \t]+(?<recipe>.+))*",
        RegexOptions.Multiline
    )]
    private static partial Regex Target();

    /// <param name="Name">The script's or the target's.</param>
    /// <param name="Run">What starts it.</param>
    /// <param name="Steps">The targets that it needs, and its commands.</param>
    private sealed record OwnCommand(string Name, string Run, List<string> Steps)
    {
        /// <summary>A script for a single job is found with its manifest, not here.</summary>
        public bool IsScript { get; init; }

        public Gate Gate => new(Name, Run) { IsDetected = true };
    }
}
