using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Agents.Run;
using SpecFlowAgent.Core.Agents.Run.Parallel;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Commands.Agents;

/// <summary><c>spec run</c>: drives a headless agent through the workflow.</summary>
internal static class RunCommand
{
    public static Verb Build()
    {
        var options = new RunCommandOptions();
        return new Verb(
            "run",
            "Drive a headless agent through the workflow, judging it by receipts",
            "spec run --agent claude --until phase",
            "spec run --command \"./my-agent\" --max-steps 10 --time-limit 2h"
        )
            .With(options.All)
            .Does(call => Run(call, options.Read(call)));
    }

    private static CommandOutcome Run(CommandCall call, RunOptions options)
    {
        var loop = new AgentLoop(call.Store, options, call.Terminal.Report);
        if (call.Context.DryRun)
        {
            return call.Answer(loop.Preview(), PrintPreview);
        }

        var result = options.Parallel is null
            ? loop.Run()
            : new ParallelRun(call.Store, options, call.Terminal.Report).Run();
        return call.Answer(result, PrintResult, isSuccess: result.Fix is null);
    }

    private static void PrintPreview(Printer printer, RunPreview preview)
    {
        printer.Lines($"Command: {preview.Command}");
        printer.Lines($"It may use: {string.Join("; ", preview.Permissions)}");
        printer.Line();
        printer.Lines(preview.Prompt);
    }

    private static void PrintResult(Printer printer, RunResult result)
    {
        if (result.Handover is not null)
        {
            printer.Document(result.Handover + "\n");
        }

        foreach (var review in result.Reviews)
        {
            printer.Status(CheckStatus.Warn, review);
        }

        foreach (var worker in (result.Workers ?? []).Where(worker => !worker.Landed).Skip(1))
        {
            printer.Status(CheckStatus.Fail, $"{worker.Session}, in {worker.Worktree}: {worker.Reason} {worker.Fix}");
        }

        var style = result.Fix is null ? TextStyle.Green : TextStyle.Red;
        printer.Line(new StyledText("Stopped. ", style), result.Reason);
        if (result.Fix is null)
        {
            printer.Next(result.Next);
        }
        else
        {
            printer.Line(new StyledText("fix: ", TextStyle.Bold), result.Fix);
        }
    }
}
