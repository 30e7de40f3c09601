using System.CommandLine;
using System.Globalization;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Agents.Run;
using SpecFlowAgent.Core.Agents.Run.Headless;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Commands.Agents;

/// <summary>The options of <c>spec run</c>, and how they are read into <see cref="RunOptions"/>.</summary>
internal sealed class RunCommandOptions
{
    private const string UsageExample = "For example: spec run --agent claude --until session";

    /// <summary>The number in a length of time must be below this, whatever its unit.</summary>
    private const int DurationAmountLimit = 100_000;

    private const int MaxParallel = 32;

    private readonly Option<string> agent = Verb.Choice("--agent", "The agent to drive", HeadlessAgent.Names);

    private readonly Option<string?> command = Verb.Value(
        "--command",
        "COMMAND",
        "Or any shell command that takes the prompt on stdin"
    );

    private readonly Option<string> until = Verb.Choice(
        "--until",
        "Stop once one is complete; by default the whole plan is run",
        RunUntil.Session.ToName(),
        RunUntil.Phase.ToName()
    );

    private readonly Option<int?> maxSteps = Verb.Number("--max-steps", "N", "Stop after this many steps");

    private readonly Option<string?> timeLimit = Verb.Value(
        "--time-limit",
        "TIME",
        "Stop after this long: 90s, 45m or 8h"
    );

    private readonly Option<string?> stepLimit = Verb.Value(
        "--step-limit",
        "TIME",
        "End a step after this long; by default 1h"
    );

    private readonly Option<string[]> allow = Verb.Values(
        "--allow",
        "COMMAND",
        "Also let the agent run commands that start with this"
    );

    private readonly Option<string[]> agentArguments = Verb.Values(
        "--agent-arg",
        "ARG",
        "Pass an argument on to the agent, as --agent-arg=--model=NAME"
    );

    private readonly Option<bool> skipPermissions = Verb.Flag(
        "--dangerously-skip-permissions",
        "Switch the agent's permission checks off"
    );

    private readonly Option<bool> acceptWaivers = Verb.Flag("--accept-waivers", "Let the agent waive checks");

    private readonly Option<bool> noCommit = Verb.Flag("--no-commit", "Do not commit each completed session");

    private readonly Option<int?> parallel = Verb.Number(
        "--parallel",
        "N",
        "In a team: claim up to N sessions on the remote, run each in a worktree, and land them"
    );
    private readonly Option<bool> noClaim = Verb.Flag("--no-claim", "With --parallel: go on without claims");
    private readonly Option<bool> dryRun = Verb.Flag(
        CommandCall.DryRunFlag,
        "Show the command, its permissions and the first prompt"
    );

    /// <summary>In the order of the help.</summary>
    public Symbol[] All =>
        [
            agent,
            command,
            until,
            maxSteps,
            timeLimit,
            stepLimit,
            allow,
            agentArguments,
            skipPermissions,
            acceptWaivers,
            noCommit,
            parallel,
            noClaim,
            dryRun,
        ];

    public RunOptions Read(CommandCall call)
    {
        if (call.Get(maxSteps) < 1)
        {
            throw SpecException.Usage("--max-steps must be at least 1.", UsageExample);
        }

        if (call.Get(parallel) is < 1 or > MaxParallel)
        {
            throw SpecException.Usage($"--parallel must be from 1 to {MaxParallel}.", UsageExample);
        }

        if (call.Get(parallel) is not null && call.Get(noCommit))
        {
            throw SpecException.Usage("--parallel lands each session as a commit.", "Leave --no-commit out.");
        }

        var hasAgent = call.Get(agent) is not null;
        var hasCommand = !string.IsNullOrWhiteSpace(call.Get(command));
        if (hasAgent == hasCommand)
        {
            throw SpecException.Usage("A run needs either --agent or --command.", UsageExample);
        }

        var commandLine = hasCommand ? call.Get(command) : null;
        return new RunOptions(call.Get(agent), commandLine)
        {
            Until = EnumNames.Parse<RunUntil>(call.Get(until)),
            MaxSteps = call.Get(maxSteps),
            TimeLimit = ParseDuration(call.Get(timeLimit)),
            StepLimit = ParseDuration(call.Get(stepLimit)) ?? RunOptions.DefaultStepLimit,
            Allow = call.All(allow),
            AgentArguments = call.All(agentArguments),
            SkipPermissions = call.Get(skipPermissions),
            AcceptWaivers = call.Get(acceptWaivers),
            Commit = !call.Get(noCommit),
            Parallel = call.Get(parallel),
            IsUnclaimed = call.Get(noClaim),
        };
    }

    private static TimeSpan? ParseDuration(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (UnitInSeconds(text) is { } unit && ParseAmount(text[..^1]) is { } amount)
        {
            return TimeSpan.FromSeconds(amount * unit);
        }

        throw SpecException.Usage(
            $"'{text}' is not a length of time.",
            "Give a number and its unit, such as 90s, 45m or 8h."
        );
    }

    private static long? UnitInSeconds(string duration) =>
        duration switch
        {
            [.., 's'] => 1,
            [.., 'm'] => TimeSpan.SecondsPerMinute,
            [.., 'h'] => TimeSpan.SecondsPerHour,
            _ => null,
        };

    private static double? ParseAmount(string text)
    {
        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var amount);
        return isNumber && amount is > 0 and < DurationAmountLimit ? amount : null;
    }
}
