using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Status;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Cli.Commands;

/// <summary>validate, gates and trace.</summary>
internal static class EvidenceCommands
{
    public static Verb Validate()
    {
        var waive = Verb.Values(
            "--waive",
            "NAME=WHY",
            $"Accept a shortcut, on the record: {string.Join(", ", SessionValidator.Waivable)}"
        );
        return new Verb(
            "validate",
            "Run the session's checks and gates, and write validation.md",
            "spec validate",
            "spec validate --waive test-count=\"The CSV export was removed with its tests\""
        )
            .With(waive)
            .Writes(call =>
            {
                var applied = SessionValidator.Run(call.Store, call.All(waive));
                return call.Answer(applied, PrintValidation, applied.Result.Result == Verdict.Pass);
            });
    }

    public static Verb Gates() =>
        new Verb("gates", "The project's build, test and lint commands", "spec gates run").With(
            new Verb("list", "List the gates", "spec gates list").Does(call =>
                call.Answer(new GateListing(GateDetection.For(call.Store.Read(), call.Context)), PrintGates)
            ),
            Run(),
            Add(),
            Remove()
        );

    public static Verb Trace()
    {
        var accept = Verb.Values(
            "--accept",
            "ID",
            "Record that the finished work still meets this requirement's new text"
        );
        var why = Verb.Value("--why", "TEXT", "With --accept: the reason");
        return new Verb(
            "trace",
            "Follow each requirement to its tasks and tests",
            "spec trace",
            "spec trace --accept FR-003 --why \"Only the wording changed\""
        )
            .With(accept, why)
            .Writes(call =>
                call.List(accept) is [_, ..] ids
                    ? ShowAccepted(
                        call,
                        call.Store.Write("spec trace --accept", project =>
                            TraceOperations.Accept(call.Store, project, ids, call.Get(why))
                        )
                    )
                    : call.Answer(TraceOperations.Of(call.Store.Read(), call.Store.OpenWorkTree()), PrintTrace)
            );
    }

    private static CommandOutcome ShowAccepted(CommandCall call, WriteResult<TraceReport> applied) =>
        call.Answer(applied, (printer, trace) =>
        {
            PrintTrace(printer, trace);
            printer.Line(
                applied.Changes.Count > 0
                    ? "Accepted, on the record."
                    : "That is not stale, so there was nothing to accept."
            );
        });

    private static Verb Run()
    {
        var (name, package) = (Verb.Optional("NAME", "One gate; by default all"), PackageOption.Create());
        var (affected, since) = ReportCommands.AffectedOptions(
            "Run only the .NET test projects that the uncommitted changes reach"
        );
        return new Verb(
            "run",
            "Run the gates and read their results; no receipt is written",
            "spec gates run",
            "spec gates run test --affected"
        )
            .With(name, package, affected, since)
            .Writes(call =>
            {
                var results = GateOperations.Run(
                    call.Store,
                    call.Optional(name),
                    call.Get(package),
                    ReportCommands.ChangedFiles(call, affected, since)
                );
                return call.Answer(
                    results,
                    (printer, shown) => shown.Gates.ForEach(gate => PrintGate(printer, gate)),
                    results.Result == Verdict.Pass
                );
            });
    }

    private static Verb Add()
    {
        var (name, command) = (Verb.Required("NAME", "The gate's name"), Verb.Required("COMMAND", "A shell command"));
        var (cwd, package) = (
            Verb.Value("--cwd", "DIR", "Where it runs; by default the project root"),
            Verb.Value("--package", "PATH", "The monorepo package it belongs to")
        );
        var results = Verb.Value("--results", "GLOB", "The TRX or JUnit files that it writes");
        var timeout = new Option<int?>("--timeout")
        {
            Description = $"Its time limit; by default {Gate.DefaultTimeoutSeconds}",
            HelpName = "SECONDS",
        };
        return new Verb(
            "add",
            "Add a gate to config.json",
            "spec gates add format \"dotnet format --verify-no-changes\""
        )
            .With(name, command, cwd, package, results, timeout)
            .Writes(call =>
            {
                var gate = new Gate(call.Get(name), call.Get(command))
                {
                    Cwd = call.Get(cwd),
                    Package = call.Get(package),
                    Results = call.Get(results),
                    TimeoutSeconds = call.Get(timeout) ?? Gate.DefaultTimeoutSeconds,
                };
                return call.Answer(
                    call.Store.Write("spec gates add", project => GateOperations.Add(project, call.Context, gate)),
                    PrintGates
                );
            });
    }

    private static Verb Remove()
    {
        var name = Verb.Required("NAME", "The gate's name");
        return new Verb(
            "remove",
            "Take a gate out of config.json; in mid-session, validation then needs a waiver",
            "spec gates remove format"
        )
            .With(name)
            .Writes(call =>
                call.Answer(
                    call.Store.Write("spec gates remove", project =>
                        GateOperations.Remove(project, call.Context, call.Get(name))
                    ),
                    PrintGates
                )
            );
    }

    private static void PrintGates(Printer printer, GateListing listing) =>
        printer.Lines(
            listing.Gates.Count == 0
                ? [$"There is no gate. {GateOperations.HowToAdd}."]
                : listing.Gates.Select(gate =>
                    $"{gate.Name}: {gate.Run}{(gate.Cwd is null ? "" : $" (in {gate.Cwd})")}{(gate.IsDetected ? " (detected)" : "")}"
                )
        );

    private static void PrintGate(Printer printer, GateResult gate)
    {
        printer.Status(
            gate.Status,
            new($"gate {gate.Name}", TextStyle.Bold),
            $": {gate.Run}",
            gate.Tests is { } tests ? $" ({tests})" : ""
        );
        printer.Lines(
            new[]
            {
                gate.Detail,
                gate is { Status: CheckStatus.Fail, Log: { } log } ? $"Full log: {log}" : null,
            }.OfType<string>(),
            "       "
        );
    }

    private static void PrintValidation(Printer printer, ValidationResult result)
    {
        result.Gates.ForEach(gate => PrintGate(printer, gate));
        foreach (var check in result.Checks.Where(check => check.Status != CheckStatus.Pass || check.Name == "tasks"))
        {
            printer.Status(check.Status, new(check.Name, TextStyle.Bold), $": {check.Detail}");
            printer.Lines(check.Fix is null ? [] : [check.Fix], "       ", TextStyle.Dim);
        }

        printer.Status(
            CheckStatus.Pass,
            Words.List(
                result
                    .Checks.Where(check => check is { Status: CheckStatus.Pass, Name: not "tasks" })
                    .Select(check => check.Name),
                20
            )
        );
        printer.Lines(result.Replanning.Select(change => $"Replanned: {change}"), "", TextStyle.Dim);
        printer.Line();
        printer.Line(
            new($"Validation {(result.Result == Verdict.Pass ? "passed" : "failed")}", StatusStyles.Of(result.Result)),
            $": {result.Checks.Count(check => check.Status == CheckStatus.Pass)} of {result.Checks.Count} checks clean{(result.Waivers.Count > 0 ? $", {Words.Count(result.Waivers.Count, "waiver")}" : "")}. See {result.File}"
        );
        printer.Next(result.Next);
    }

    private static void PrintTrace(Printer printer, TraceReport trace)
    {
        foreach (var requirement in trace.Requirements)
        {
            printer.Line(
                new(requirement.Status.ToName().PadRight(10), StatusStyles.Of(requirement.Status)),
                new(requirement.Id, TextStyle.Bold),
                $" {Words.Shorten(requirement.Text, 90)}"
            );
            var isStale = requirement.Outdated.Count > 0;
            var sessions = (isStale ? requirement.Outdated : requirement.Tasks).GroupBy(
                task => task.Session,
                task => task.Id
            );
            printer.Lines(
                sessions.Select(tasks =>
                    $"{(isStale ? "built to an older text by" : "tasks:")} {tasks.Key} {string.Join(", ", tasks)}"
                ),
                "          ",
                TextStyle.Dim
            );
            printer.Lines(
                requirement.Tests.Count > 0
                    ? [$"tests: {Words.List(requirement.Tests.Select(test => test.Name), 5)}"]
                    : [],
                "          ",
                TextStyle.Dim
            );
        }

        printer.Line(
            trace.Requirements.Count == 0
                ? "There is no requirement. Write them in the PRD as `- **FR-001**: ...`."
                : string.Join(
                    ", ",
                    trace
                        .Requirements.CountBy(requirement => requirement.Status)
                        .Select(count => $"{count.Value} {count.Key.ToName()}")
                ) + "."
        );
    }
}
