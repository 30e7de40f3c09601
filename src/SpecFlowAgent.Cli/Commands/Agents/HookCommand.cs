using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Agents.Install.Hooks;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Commands.Agents;

/// <summary><c>spec hook</c>: what an agent's host calls. It follows the host's formats and exit codes.</summary>
internal static class HookCommand
{
    public static Verb Build()
    {
        var eventName = Verb.Required("EVENT", "session-start, pre-edit or post-edit");
        return new Verb("hook", "Answer an agent's hook; the host's JSON comes on stdin", "spec hook session-start")
            .With(eventName)
            .Does(call => Answer(call, call.Get(eventName)))
            .HandlesErrors(ReportWithoutBlocking);
    }

    private static CommandOutcome Answer(CommandCall call, string eventName)
    {
        var reply = HookHandler.Answer(call.Context, eventName, call.ReadInput("-"));
        var output = JsonFormatter.Format(reply.Output, unit: null) + "\n";
        if (reply.Refusal is null)
        {
            return CommandOutcome.Raw(output);
        }

        call.Terminal.ErrorPrinter.Lines(reply.Refusal);
        return CommandOutcome.Raw(output, ExitCode.BlockAgent);
    }

    // A fault of ours must never stop the user's agent.
    private static CommandOutcome ReportWithoutBlocking(CommandCall call, SpecException error)
    {
        call.Terminal.ErrorPrinter.Failure(error);
        return CommandOutcome.Raw("{}\n");
    }
}
