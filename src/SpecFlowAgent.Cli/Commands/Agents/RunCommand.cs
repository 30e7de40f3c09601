using System.CommandLine;
using System.Globalization;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Agents.Run;

namespace SpecFlowAgent.Cli.Commands.Agents;

internal static class RunCommand
{
    public static Verb Build()
    {
        var agent = new Option<string>("--agent") { Description = "The agent to drive" }.AcceptOnlyFromAmong(
            HeadlessAgent.Names
        );
        var command = Verb.Value("--command", "COMMAND", "Or any shell command that takes the prompt on stdin");
        var until = new Option<string>("--until")
        {
            Description = "Stop once one is complete; by default the whole plan is run",
        }.AcceptOnlyFromAmong("session", "phase");
        var steps = new Option<int?>("--max-steps") { Description = "Stop after this many steps", HelpName = "N" };
        var (time, stepTime) = (
            Verb.Value("--time-limit", "TIME", "Stop after this long: 90s, 45m or 8h"),
            Verb.Value("--step-limit", "TIME", "End a step after this long; by default 1h")
        );
        var (allow, passOn) = (
            Verb.Values("--allow", "COMMAND", "Also let the agent run commands that start with this"),
            Verb.Values("--agent-arg", "ARG", "Pass an argument on to the agent, as --agent-arg=--model=NAME")
        );
        var skip = Verb.Flag("--dangerously-skip-permissions", "Switch the agent's permission checks off");
        var (waivers, noCommit) = (
            Verb.Flag("--accept-waivers", "Let the agent waive checks"),
            Verb.Flag("--no-commit", "Do not commit each completed session")
        );
        return new Verb(
            "run",
            "Drive a headless agent through the workflow, judging it by receipts",
            "spec run --agent claude --until phase",
            "spec run --command \"./my-agent\" --max-steps 10 --time-limit 2h"
        )
            .With(
                agent,
                command,
                until,
                steps,
                time,
                stepTime,
                allow,
                passOn,
                skip,
                waivers,
                noCommit,
                Verb.Flag(CommandCall.DryRunFlag, "Show the command, its permissions and the first prompt")
            )
            .Does(call =>
            {
                if (call.Get(agent) is null == string.IsNullOrWhiteSpace(call.Get(command)) || call.Get(steps) < 1)
                {
                    throw SpecException.Usage(
                        call.Get(steps) < 1
                            ? "--max-steps must be at least 1."
                            : "A run needs either --agent or --command.",
                        "For example: spec run --agent claude --until session"
                    );
                }

                var options = new RunOptions(call.Get(agent), call.Get(agent) is null ? call.Get(command) : null)
                {
                    Until = call.Get(until),
                    MaxSteps = call.Get(steps),
                    TimeLimit = Duration(call.Get(time)),
                    StepLimit = Duration(call.Get(stepTime)) ?? TimeSpan.FromHours(1),
                    Allow = call.All(allow),
                    AgentArguments = call.All(passOn),
                    SkipPermissions = call.Get(skip),
                    AcceptWaivers = call.Get(waivers),
                    Commit = !call.Get(noCommit),
                };
                return Run(call, options);
            });
    }

    private static CommandOutcome Run(CommandCall call, RunOptions options)
    {
        var runner = new AgentLoop(call.Store, options, line =>
        {
            call.Terminal.Progress(null);
            call.Terminal.ErrorPrinter.Line(line);
        });
        if (call.Context.DryRun)
        {
            return call.Answer(runner.Preview(), (printer, preview) =>
                printer.Lines([
                    $"Command: {preview.Command}",
                    $"It may use: {string.Join("; ", preview.Permissions)}",
                    "",
                    preview.Prompt,
                ])
            );
        }

        var result = runner.Run();
        return call.Answer(result, Print, result.Fix is null);
    }

    private static void Print(Printer printer, RunResult result)
    {
        printer.Document(result.Handover is null ? "" : result.Handover + "\n");
        printer.Line(new("Stopped. ", result.Fix is null ? TextStyle.Green : TextStyle.Red), result.Reason);
        if (result.Fix is null)
        {
            printer.Next(result.Next);
        }
        else
        {
            printer.Line(new("fix: ", TextStyle.Bold), result.Fix);
        }
    }

    private static TimeSpan? Duration(string? text) =>
        text is null ? null
        : text is [.., 's' or 'm' or 'h']
        && double.TryParse(text.AsSpan(..^1), CultureInfo.InvariantCulture, out var amount)
        && amount is > 0 and < 100_000
            ? TimeSpan.FromSeconds(
                amount
                    * text[^1] switch
                    {
                        's' => 1,
                        'm' => 60,
                        _ => 3600,
                    }
            )
        : throw SpecException.Usage(
            $"'{text}' is not a length of time.",
            "Give a number and its unit, such as 90s, 45m or 8h."
        );
}
