using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec undo</c>: takes back the last change to the project, or to the user's own memory.</summary>
internal static class UndoCommand
{
    public static Verb Build()
    {
        var user = Verb.Flag("--user", "The last change to your own memory, not to this project");
        return new Verb(
            "undo",
            "Take back the last change that spec made; repeat to go further",
            "spec undo --dry-run",
            "spec undo"
        )
            .With(user)
            .Writes(call => Undo(call, inUserFolder: call.Get(user)));
    }

    private static CommandOutcome Undo(CommandCall call, bool inUserFolder)
    {
        var written = inUserFolder ? UndoOperation.RunInUserFolder(call.Context) : UndoOperation.Run(call.Store);
        return call.Answer(written, (printer, result) => Print(printer, result, call.Context.DryRun));
    }

    private static void Print(Printer printer, UndoResult result, bool isDryRun)
    {
        var action = isDryRun ? "Would take" : "Took";
        printer.Lines($"{action} back `{result.Command}`.");
        printer.Lines(result.Remarks);
    }
}
