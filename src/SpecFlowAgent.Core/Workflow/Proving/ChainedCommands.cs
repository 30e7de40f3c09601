using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>
/// Tells whether a failing test keeps the rest of a gate from running, which could hide a new failure.
/// </summary>
internal static partial class ChainedCommands
{
    private const int MaxScriptDepth = 4;

    public static bool MayEndEarly(Gate gate, Experiment experiment)
    {
        var scripts = JsonFile
            .TryRead(experiment.Files, ProjectPath.Join(gate.Cwd ?? "", "package.json"))
            ?.Root["scripts"];
        var commandLine = gate.Run;
        for (var depth = 0; depth < MaxScriptDepth; depth++)
        {
            commandLine = ScriptCall().Replace(commandLine, call => Expand(scripts, call));
        }

        var commands = ShellSyntax.SplitCommands(commandLine);
        if (commandLine.Contains("&&", StringComparison.Ordinal) && commands.SkipLast(1).Any(IsRunner))
        {
            return true;
        }

        // What a Makefile or a shell script does is unknown, so it must be seen to have reached every file of tests.
        var suite = experiment.Tests.Now;
        return !IsRunner(commands.LastOrDefault() ?? "")
            && suite.Files.Values.Any(file =>
                file.Tests.Count > 0
                && file.Tests.TrueForAll(test => suite.ResultsOf(test, experiment.AsItIs).Count == 0)
            );
    }

    private static string Expand(JsonSpan? scripts, Match call)
    {
        var name = call.Groups["name"].Value;
        var script = scripts?[name]?.String ?? call.Value;
        return scripts?[$"post{name}"]?.String is { } after ? $"{script} && {after}" : script;
    }

    private static bool IsRunner(string command) =>
        TestGates.LooksLikeTests(new Gate("", command)) && !Wrapper().IsMatch(command);

    [GeneratedRegex(@"\b(npm|pnpm|yarn|bun)( run)? (?<name>\w[\w:-]*)")]
    private static partial Regex ScriptCall();

    [GeneratedRegex(@"\b(make|npm|pnpm|yarn|mvn|gradlew?) (run )?test\b")]
    private static partial Regex Wrapper();
}
