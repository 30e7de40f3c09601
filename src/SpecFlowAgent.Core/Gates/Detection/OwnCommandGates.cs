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

    /// <summary>They usually do the same, so the first counts.</summary>
    private static readonly string[] WholeChecks = ["verify", "check", "ci"];

    private static readonly (string Program, string[] FileNames)[] Runners =
    [
        ("make", ["GNUmakefile", "makefile", "Makefile"]),
        ("just", ["justfile", "Justfile", ".justfile"]),
    ];

    /// <param name="known">The gates that the manifests suggest, which these are not to repeat.</param>
    public List<Gate> Detect(List<Gate> known)
    {
        var commands = Scripts()
            .Concat(Runners.SelectMany(runner => Targets(runner.Program, runner.FileNames)))
            .ToList();
        var gates = new List<Gate>();
        foreach (var job in SingleJobs.Where(job => !known.Exists(gate => Does(gate, job))))
        {
            gates.AddRange(commands.Where(command => command.Name == job).Take(1).Select(command => command.Gate));
        }

        List<Gate> all = [.. known, .. gates];
        var whole = WholeChecks.SelectMany(name => commands.Where(command => command.Name == name)).FirstOrDefault();
        if (whole is not null && !whole.Steps.TrueForAll(step => all.Exists(gate => Repeats(step, gate))))
        {
            gates.Add(whole.Gate);
        }

        return gates;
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
        foreach (var name in WholeChecks)
        {
            if (scripts?[name]?.String is { } script)
            {
                var steps = ShellSyntax.SplitCommands(script).ConvertAll(step => step.Trim());
                yield return new OwnCommand(name, $"{StackDetection.PackageManager(files)} run {name}", steps);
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
            var name = target.Groups["name"].Value;
            yield return new OwnCommand(name, $"{program} {name}", [.. needs, .. recipe]);
        }
    }

    [GeneratedRegex(@"^(npm|pnpm|yarn|bun|make|just)( run)? (?<name>[\w-]+)$")]
    private static partial Regex ScriptCall();

    // "test: build" or just's "test *flags:", and the indented lines below; but not "test := 1"
    [GeneratedRegex(
        @"^@?(?<name>[a-z]+)( \*\w+| \w+=\S+)* *:(?![:=])(?<needs>[^#\n]*).*(\n[ \t]+(?<recipe>.+))*",
        RegexOptions.Multiline
    )]
    private static partial Regex Target();

    /// <param name="Name">The script's or the target's.</param>
    /// <param name="Run">What starts it.</param>
    /// <param name="Steps">The targets that it needs, and its commands.</param>
    private sealed record OwnCommand(string Name, string Run, List<string> Steps)
    {
        public Gate Gate => new(Name, Run) { IsDetected = true };
    }
}
