using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;

namespace SpecFlowAgent.Cli;

/// <summary>The terminal's front end: it invokes one command, and prints what that came to.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal, RunContext context)
    {
        var call = new CommandCall(args, terminal, context);
        try
        {
            return Print(call, CommandInvoker.Invoke(call));
        }
        catch (Exception error) when (CommandInvoker.Explain(error, call) is { } failure)
        {
            // Printing can fail too, as when the reader of a pipe has gone.
            return Print(call, CommandInvoker.Fail(call, failure));
        }
        finally
        {
            terminal.Flush();
        }
    }

    private static int Print(CommandCall call, CommandOutcome outcome)
    {
        if (call.WantsJson)
        {
            outcome.Value.WriteJson(call.Terminal);
        }
        else
        {
            outcome.Value.WriteText(call.Terminal);
        }

        return (int)outcome.ExitCode;
    }
}
