using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Sessions.Replanning;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec session</c>: takes a session from its start to its completion, or replans it.</summary>
internal static class SessionCommand
{
    private const string IdHelp = "A session id, the start or the name part of one, or its number in the current phase";

    public static Verb Build() =>
        new Verb("session", "Start, plan, finish or replan a session", "spec session start").With(
            BuildStart(),
            BuildReady(),
            BuildComplete(),
            BuildAdd(),
            BuildSplit(),
            BuildAbandon(),
            BuildReopen(),
            BuildAdopt(),
            TeamCommands.BuildClaims(),
            TeamCommands.BuildRelease(),
            TeamCommands.BuildLand()
        );

    private static Verb BuildStart()
    {
        var id = Verb.Optional("ID", $"{IdHelp}; by default the first whose prerequisites are complete");
        var package = PackageOption.Create();
        var worktree = Verb.Flag("--worktree", "In a team: give it a checkout and a branch of its own");
        var noClaim = Verb.Flag("--no-claim", "In a team: go on without a claim, as when the remote cannot be reached");
        var description =
            "Make a session current and scaffold its spec.md and tasks.md; in a team, claim it on the remote first";
        return new Verb("start", description, "spec session start", "spec session start phase00-session02-checkout")
            .With(id, package, worktree, noClaim)
            .Writes(call =>
                Start(
                    call,
                    new StartRequest(call.Optional(id), call.Get(package), call.Get(worktree), call.Get(noClaim))
                )
            );
    }

    private static CommandOutcome Start(CommandCall call, StartRequest request) =>
        call.Answer(ClaimedStart.Run(call.Store, request), SessionText.PrintStarted);

    private static Verb BuildReady()
    {
        var description = "Tidy the plan, fill in its totals, and refuse it while it has errors";
        return new Verb("ready", description, "spec session ready").Writes(Ready);
    }

    private static CommandOutcome Ready(CommandCall call) =>
        call.Answer(SessionReadyOperation.Run(call.Store), SessionText.PrintReady);

    private static Verb BuildComplete()
    {
        var commit = Verb.Flag("--commit", "Commit what the session changed; nothing is pushed");
        var summary = Verb.Value("--summary", "TEXT", "A paragraph for IMPLEMENTATION_SUMMARY.md");
        var message = Verb.Value(
            "--message",
            "TEXT",
            "With --commit: what the work did; by default from the stub",
            "-m"
        );
        var description =
            "Complete a validated session: books, summary, version, archive; in a team, its claim on the remote";
        return new Verb("complete", description, "spec session complete --commit")
            .With(commit, summary, message)
            .Writes(call => Complete(call, commit, summary, message));
    }

    private static CommandOutcome Complete(
        CommandCall call,
        Option<bool> commit,
        Option<string?> summary,
        Option<string?> message
    )
    {
        var result = SessionCompletion.Run(call.Store, call.Get(commit), call.Get(summary), call.Get(message));
        return call.Answer(result, SessionText.PrintCompleted);
    }

    private static Verb BuildAdd()
    {
        var options = new AddOptions();
        var example = "spec session add \"Refunds\" --objective \"A paid order can be refunded\"";
        return new Verb("add", "Add a session to the current phase", example)
            .With(
                options.Title,
                options.Objective,
                options.After,
                options.Packages,
                options.Requirements,
                options.Phase
            )
            .Writes(call => Add(call, options));
    }

    private static CommandOutcome Add(CommandCall call, AddOptions options)
    {
        var plan = new SessionPlan(call.Get(options.Title))
        {
            Objective = call.Get(options.Objective),
            Prerequisites = call.List(options.After),
            Packages = call.List(options.Packages),
            Requirements = call.List(options.Requirements),
        };
        var result = PhasePlanner.AddSession(call.Store, plan, call.Get(options.Phase));
        return call.Answer(result, PhaseCommand.PrintPlannedPhase);
    }

    private static Verb BuildSplit()
    {
        var title = Verb.Optional("TITLE", "The new session's title");
        var at = Verb.Value(
            "--at",
            "TASK",
            "Move the open tasks from this one on; by default those in the second half of the list"
        );
        var tasks = Verb.Values("--tasks", "T1,T2", "Move exactly these tasks");
        var description = "Move open tasks to a new session that follows this one";
        return new Verb("split", description, "spec session split \"Order search\" --at T014")
            .With(title, at, tasks)
            .Writes(call => Split(call, title, at, tasks));
    }

    private static CommandOutcome Split(
        CommandCall call,
        Argument<string?> title,
        Option<string?> at,
        Option<string[]> tasks
    )
    {
        var request = new SplitRequest(call.Optional(title), call.Get(at), call.List(tasks));
        return call.Answer(SessionSplit.Run(call.Store, request), SessionText.PrintReplanned);
    }

    private static Verb BuildAbandon()
    {
        var id = Verb.Optional("ID", $"{IdHelp}; by default the current one");
        var why = Verb.Value("--why", "TEXT", "The reason, for the history");
        var drop = Verb.Flag("--drop", "Take its stub out of the plan too");
        var example = "spec session abandon --why \"The API it needs was withdrawn\"";
        return new Verb(
            "abandon",
            "Give a session up and archive its folder; in a team, release its claim on the remote",
            example
        )
            .With(id, why, drop)
            .Writes(call => Abandon(call, id, why, drop));
    }

    private static CommandOutcome Abandon(
        CommandCall call,
        Argument<string?> id,
        Option<string?> why,
        Option<bool> drop
    )
    {
        var result = SessionAbandon.Run(call.Store, call.Optional(id), call.Get(why), call.Get(drop));
        return call.Answer(result, SessionText.PrintReplanned);
    }

    private static Verb BuildReopen()
    {
        var id = Verb.Optional("ID", $"{IdHelp}; by default the last completed");
        var example = "spec session reopen phase00-session01-order-model";
        return new Verb("reopen", "Make a completed session current again", example)
            .With(id)
            .Writes(call => Reopen(call, id));
    }

    private static CommandOutcome Reopen(CommandCall call, Argument<string?> id) =>
        call.Answer(SessionReopen.Run(call.Store, call.Optional(id)), SessionText.PrintReplanned);

    private static Verb BuildAdopt()
    {
        var id = Verb.Required("ID", IdHelp);
        var example = "spec session adopt phase00-session02-checkout";
        return new Verb("adopt", "Record a session that was finished without spec", example)
            .With(id)
            .Writes(call => Adopt(call, id));
    }

    private static CommandOutcome Adopt(CommandCall call, Argument<string> id) =>
        call.Answer(SessionAdopt.Run(call.Store, call.Get(id)), SessionText.PrintReplanned);

    /// <summary>What <c>session add</c> takes.</summary>
    private sealed class AddOptions
    {
        public Argument<string> Title { get; } = Verb.Required("TITLE", "The session's title");

        public Option<string?> Objective { get; } = Verb.Value("--objective", "TEXT", "Its one objective");

        public Option<string[]> After { get; } = Verb.Values("--after", "ID", "A session that must be complete first");

        public Option<string[]> Packages { get; } =
            Verb.Values("--package", "PATH", "A monorepo package that it changes");

        public Option<string[]> Requirements { get; } =
            Verb.Values("--requirement", "ID", "A requirement that it delivers");

        public Option<int?> Phase { get; } =
            Verb.Number("--phase", "N", "The phase to extend; by default the current one");
    }
}
