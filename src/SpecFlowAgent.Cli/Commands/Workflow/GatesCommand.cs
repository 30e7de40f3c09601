using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec gates</c> and its subcommands.</summary>
internal static class GatesCommand
{
    public static Verb Build() =>
        new Verb("gates", "The project's build, test and lint commands", "spec gates run")
            .With(BuildList(), BuildRun(), BuildAdd(), BuildRemove())
            .ListsByDefault();

    private static Verb BuildList()
    {
        var verb = new Verb("list", "List the gates", "spec gates list");
        return verb.Does(call => call.Answer(GateOperations.List(call.Store), GateText.PrintListing));
    }

    private static Verb BuildRun()
    {
        var name = Verb.Optional("NAME", "One gate; by default all");
        var package = PackageOption.Create();
        var affected = new AffectedOptions("Run only the .NET test projects that the uncommitted changes reach");
        return new Verb(
            "run",
            "Run the gates and read their results; no receipt is written",
            "spec gates run",
            "spec gates run test --affected"
        )
            .With(name, package, affected.Affected, affected.Since)
            .Writes(call => Run(call, call.Optional(name), call.Get(package), affected.ChangedFiles(call)));
    }

    private static CommandOutcome Run(CommandCall call, string? name, string? package, List<string>? changedFiles)
    {
        var results = GateRunOperation.Run(call.Store, name, package, changedFiles);
        return call.Answer(results, PrintResults, isSuccess: results.Result == Verdict.Pass);
    }

    private static void PrintResults(Printer printer, GateResults results) =>
        GateText.PrintResults(printer, results.Gates);

    private static Verb BuildAdd()
    {
        var name = Verb.Required("NAME", "The gate's name");
        var command = Verb.Required("COMMAND", "A shell command");
        var cwd = Verb.Value("--cwd", "DIR", "Where it runs; by default the project root");
        var package = Verb.Value("--package", "PATH", "The monorepo package it belongs to");
        var results = Verb.Value("--results", "GLOB", "The TRX or JUnit files that it writes");
        var timeout = Verb.Number("--timeout", "SECONDS", $"Its time limit; by default {Gate.DefaultTimeoutSeconds}");
        return new Verb(
            "add",
            "Add a gate to config.json, or change the options of one",
            "spec gates add format \"dotnet format --verify-no-changes\""
        )
            .With(name, command, cwd, package, results, timeout)
            .Writes(call =>
            {
                var gate = new GateRequest(call.Get(name), call.Get(command))
                {
                    Cwd = call.Get(cwd),
                    Package = call.Get(package),
                    Results = call.Get(results),
                    TimeoutSeconds = call.Get(timeout),
                };
                return call.Answer(GateOperations.Add(call.Store, gate), GateText.PrintListing);
            });
    }

    private static Verb BuildRemove()
    {
        var name = Verb.Required("NAME", "The gate's name");
        return new Verb(
            "remove",
            "Take a gate out of config.json; in mid-session, validation then needs a waiver",
            "spec gates remove format"
        )
            .With(name)
            .Writes(call => call.Answer(GateOperations.Remove(call.Store, call.Get(name)), GateText.PrintListing));
    }
}
