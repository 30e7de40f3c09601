using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Board;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec board</c>: writes the project's progress and evidence to one HTML file.</summary>
internal sealed class BoardCommand
{
    private readonly Argument<string?> file = Verb.Optional(
        "FILE",
        "The page to write; by default in .spec_system/.local"
    );

    private readonly Option<string?> output = Verb.Value("--out", "FILE", "The same, as an option", "-o");

    private readonly Option<bool> watch = Verb.Flag("--watch", "Write it again after each change, until Ctrl-C");

    public static Verb Build()
    {
        var command = new BoardCommand();
        var verb = new Verb(
            "board",
            "Write the project's progress and evidence to one HTML file",
            "spec board",
            "spec board --out board.html --watch"
        );
        return verb.With(command.file, command.output, command.watch).Writes(command.WriteBoard);
    }

    private CommandOutcome WriteBoard(CommandCall call)
    {
        var path = call.Get(output) ?? call.Optional(file);
        var boardFile = new BoardFile(call.Store, path);
        var written = call.Get(watch) ? Watch(boardFile, call.Terminal.ErrorPrinter) : boardFile.Write();
        return call.Answer(written, (printer, board) => Print(printer, board, call.Context.DryRun));
    }

    private static WrittenBoard Watch(BoardFile boardFile, Printer errorPrinter) =>
        boardFile.Watch(
            onWritten: board => errorPrinter.Line($"Wrote {board.File}; watching for changes."),
            onError: errorPrinter.Failure
        );

    private static void Print(Printer printer, WrittenBoard board, bool isDryRun)
    {
        var action = isDryRun ? "Would write" : "Wrote";
        printer.Line($"{action} {board.File}");
    }
}
