using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.WebChat;

namespace SpecFlowAgent.Cli.Commands.Exchange;

/// <summary><c>spec apply</c>: applies the edits in a web chat's reply.</summary>
internal static class ApplyCommand
{
    public static Verb Build()
    {
        var file = Verb.Optional("FILE", "The reply; by default stdin");
        return new Verb("apply", "Apply the edits in a web chat's reply: all or none", "spec apply reply.md --dry-run")
            .With(file)
            .Writes(call => Run(call, file));
    }

    private static CommandOutcome Run(CommandCall call, Argument<string?> file)
    {
        // Outside a project, this fails before it waits for stdin.
        var store = call.Store;
        var reply = call.ReadInput(call.Optional(file) ?? "-");
        var written = ReplyApplier.Apply(store, reply);
        return call.Answer(written, (printer, applied) => Print(printer, applied, call.Context.DryRun));
    }

    private static void Print(Printer printer, AppliedReply applied, bool isDryRun)
    {
        // Every dry run prints its diff anyway.
        if (!isDryRun)
        {
            printer.Diff(applied.Diff);
        }

        printer.Line($"{Words.Quantity(applied.Edits, "edit")}. `spec undo` takes them back.");
    }
}
