using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Cli.Commands;

/// <summary>The phase and session verbs.</summary>
internal static class PlanCommands
{
    private const string IdHelp = "A session id, the start or the name part of one, or its number in the current phase";

    public static Verb Phase()
    {
        var name = Verb.Optional("NAME", "The phase's name");
        var sessions = Verb.Values("--session", "TITLE", "A session's title; repeat it for each");
        var from = Verb.Value("--from", "FILE", "A plan as `spec schema plan` describes it, or - for stdin");
        var example = "spec phase new \"Orders\" --session \"Order model\" --session \"Checkout\"";
        return new Verb("phase", "Plan a phase, or settle the steps between two", example).With(
            new Verb(
                "new",
                "Fill the next phase: PRD row, tracker, stubs and state",
                example,
                "spec phase new --from plan.json"
            )
                .With(name, sessions, from)
                .Writes(call =>
                {
                    var store = call.Store;
                    var plan = (call.Get(from), call.Optional(name), call.All(sessions)) switch
                    {
                        ({ } file, var title, []) => PhasePlan.Read(call.ReadInput(file), title),
                        (null, { } title, [_, ..] titles) => new PhasePlan(
                            title,
                            titles.ConvertAll(each => new SessionPlan(each))
                        ),
                        _ => throw SpecException.Usage(
                            "A phase needs either a name with at least one --session, or --from.",
                            $"For example: {example}"
                        ),
                    };
                    return call.Answer(
                        store.Write("spec phase new", project => PhasePlanner.NewPhase(project, call.Context, plan)),
                        PrintPhase
                    );
                }),
            Step("skip", "Skip steps between phases; by default all that are left", isRequired: false),
            Step("done", "Record that a step between phases is done", isRequired: true)
        );
    }

    public static Verb Session() =>
        new Verb("session", "Start, plan, finish or replan a session", "spec session start").With(
            Start(),
            Ready(),
            Complete(),
            Add(),
            Split(),
            Abandon(),
            Reopen(),
            Adopt()
        );

    private static Verb Step(string name, string description, bool isRequired)
    {
        var steps = Verb.Several("STEP", string.Join(", ", PhaseSteps.Names), isRequired);
        return new Verb(name, description, $"spec phase {name} audit")
            .With(steps)
            .Writes(call =>
                call.Answer(PhaseSteps.Finish(call.Store, $"spec phase {name}", call.List(steps)), (printer, left) =>
                {
                    printer.Line(
                        $"Steps left between phases: {(left.Pending.Count == 0 ? "none" : string.Join(", ", left.Pending.Select(step => step.ToName())))}."
                    );
                    printer.Next(left.Next);
                })
            );
    }

    private static Verb Start()
    {
        var (id, package) = (
            Verb.Optional("ID", $"{IdHelp}; by default the first whose prerequisites are complete"),
            PackageOption.Create()
        );
        return new Verb(
            "start",
            "Make a session current and scaffold its spec.md and tasks.md",
            "spec session start",
            "spec session start phase00-session02-checkout"
        )
            .With(id, package)
            .Writes(call =>
                call.Answer(SessionStart.Run(call.Store, call.Optional(id), call.Get(package)), (printer, started) =>
                {
                    printer.Line(
                        new StyledText(
                            started.Resumed ? $"{started.Session} is in progress." : $"Started {started.Session}.",
                            TextStyle.Green
                        )
                    );
                    printer.Lines(
                        [
                            .. started.Stub is null ? [] : (string[])[$"Stub:  {started.Stub}"],
                            $"Spec:  {started.Spec}",
                            $"Tasks: {started.Tasks} (tag [{started.TaskTag}])",
                        ],
                        "  "
                    );
                    printer.Lines(
                        started.Archived.Count > 0
                            ? [$"Archived {Words.Count(started.Archived.Count, "older session")}."]
                            : []
                    );
                    printer.Next(started.Next);
                })
            );
    }

    private static Verb Ready() =>
        new Verb(
            "ready",
            "Tidy the plan, fill in its totals, and refuse it while it has errors",
            "spec session ready"
        ).Writes(call => call.Answer(SessionReady.Run(call.Store), (printer, plan) =>
            {
                printer.Line(
                    new StyledText($"The plan is ready: {Words.Count(plan.Tasks.Total, "task")}.", TextStyle.Green)
                );
                printer.Lines(plan.Findings.Select(finding => $"{finding} {finding.Fix}"), "", TextStyle.Yellow);
                printer.Next(plan.Next);
            }));

    private static Verb Complete()
    {
        var commit = Verb.Flag("--commit", "Commit what the session changed; nothing is pushed");
        var summary = Verb.Value("--summary", "TEXT", "A paragraph for IMPLEMENTATION_SUMMARY.md");
        return new Verb(
            "complete",
            "Complete a validated session: books, summary, version, archive",
            "spec session complete --commit"
        )
            .With(commit, summary)
            .Writes(call =>
                call.Answer(SessionCompletion.Run(call.Store, call.Get(commit), call.Get(summary)), (printer, done) =>
                {
                    printer.Line(
                        new StyledText(
                            done.AlreadyComplete
                                ? $"{done.Session} is already complete."
                                : $"Completed {done.Session}{(done.PhaseComplete ? ", and with it the phase" : "")}.",
                            TextStyle.Green
                        )
                    );
                    printer.Lines([
                        .. done.Versions.Select(version => $"Version {version.From} -> {version.To} in {version.File}"),
                        .. done.Remarks,
                    ]);
                    if (done.Commit is { } made)
                    {
                        printer.Line(
                            made.Files.Count == 0
                                ? "There was nothing to commit."
                                : $"Commit {made.Hash?[..7]}: {made.Subject}"
                        );
                        printer.Lines(made.Files, "  ");
                        printer.Lines(
                            made.LeftOut.Count > 0
                                ? [$"Left out, as not this session's work: {Words.List(made.LeftOut, 20)}"]
                                : [],
                            "",
                            TextStyle.Yellow
                        );
                    }

                    printer.Next(done.Next);
                })
            );
    }

    private static Verb Add()
    {
        var title = Verb.Required("TITLE", "The session's title");
        var objective = Verb.Value("--objective", "TEXT", "Its one objective");
        var after = Verb.Values("--after", "ID", "A session that must be complete first");
        var packages = Verb.Values("--package", "PATH", "A monorepo package that it changes");
        var phase = new Option<int?>("--phase")
        {
            Description = "The phase to extend; by default the current one",
            HelpName = "N",
        };
        return new Verb(
            "add",
            "Add a session to the current phase",
            "spec session add \"Refunds\" --objective \"A paid order can be refunded\""
        )
            .With(title, objective, after, packages, phase)
            .Writes(call =>
            {
                var plan = new SessionPlan(call.Get(title))
                {
                    Objective = call.Get(objective),
                    Prerequisites = call.List(after),
                    Packages = call.List(packages),
                };
                return call.Answer(
                    call.Store.Write("spec session add", project =>
                        PhasePlanner.AddSession(project, call.Context, plan, call.Get(phase))
                    ),
                    PrintPhase
                );
            });
    }

    private static Verb Split()
    {
        var title = Verb.Optional("TITLE", "The new session's title");
        var at = Verb.Value(
            "--at",
            "TASK",
            "Move the open tasks from this one on; by default those in the second half of the list"
        );
        var tasks = Verb.Values("--tasks", "T1,T2", "Move exactly these tasks");
        return new Verb(
            "split",
            "Move open tasks to a new session that follows this one",
            "spec session split \"Order search\" --at T014"
        )
            .With(title, at, tasks)
            .Writes(call =>
                call.Answer(
                    call.Store.Write("spec session split", project =>
                        SessionReplanning.Split(
                            project,
                            call.Context,
                            call.Optional(title),
                            call.Get(at),
                            call.List(tasks)
                        )
                    ),
                    PrintOutcome
                )
            );
    }

    private static Verb Abandon()
    {
        var id = Verb.Optional("ID", $"{IdHelp}; by default the current one");
        var (why, drop) = (
            Verb.Value("--why", "TEXT", "The reason, for the history"),
            Verb.Flag("--drop", "Take its stub out of the plan too")
        );
        return new Verb(
            "abandon",
            "Give a session up and archive its folder",
            "spec session abandon --why \"The API it needs was withdrawn\""
        )
            .With(id, why, drop)
            .Writes(call =>
                call.Answer(
                    call.Store.Write("spec session abandon", project =>
                        SessionReplanning.Abandon(
                            project,
                            call.Context,
                            call.Optional(id),
                            call.Get(why),
                            call.Get(drop)
                        )
                    ),
                    PrintOutcome
                )
            );
    }

    private static Verb Reopen()
    {
        var id = Verb.Optional("ID", $"{IdHelp}; by default the last completed");
        return new Verb(
            "reopen",
            "Make a completed session current again",
            "spec session reopen phase00-session01-order-model"
        )
            .With(id)
            .Writes(call =>
                call.Answer(
                    call.Store.Write("spec session reopen", project =>
                        SessionReplanning.Reopen(call.Store, project, call.Optional(id))
                    ),
                    PrintOutcome
                )
            );
    }

    private static Verb Adopt()
    {
        var id = Verb.Required("ID", IdHelp);
        return new Verb(
            "adopt",
            "Record a session that was finished without spec",
            "spec session adopt phase00-session02-checkout"
        )
            .With(id)
            .Writes(call =>
                call.Answer(
                    call.Store.Write("spec session adopt", project =>
                        SessionReplanning.Adopt(project, call.Context, call.Get(id))
                    ),
                    PrintOutcome
                )
            );
    }

    private static void PrintPhase(Printer printer, PlannedPhase phase)
    {
        printer.Line(new StyledText($"Phase {phase.Phase:00}: {phase.Name}", TextStyle.Bold));
        phase.Sessions.ForEach(session => printer.Line($"  {session.Id}", new($"  {session.Stub}", TextStyle.Dim)));
        printer.Lines(phase.Remarks, "", TextStyle.Yellow);
        printer.Next(phase.Next);
    }

    private static void PrintOutcome(Printer printer, ReplanResult outcome)
    {
        printer.Lines([outcome.Outcome, .. outcome.Remarks]);
        printer.Next(outcome.Next);
    }
}
