using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Board;

namespace SpecFlowAgent.Cli.Commands.Reports;

internal static class BoardCommand
{
    public static Verb Build()
    {
        var named = Verb.Optional("FILE", "The page to write; by default in .spec_system/.local");
        var (target, watch) = (
            Verb.Value("--out", "FILE", "The same, as an option", "-o"),
            Verb.Flag("--watch", "Write it again after each change, until Ctrl-C")
        );
        return new Verb(
            "board",
            "Write the project's progress and evidence to one HTML file",
            "spec board",
            "spec board --out board.html --watch"
        )
            .With(named, target, watch)
            .Writes(call =>
            {
                var path = call.Get(target) ?? call.Optional(named);
                var file = new BoardFile(call.Store, path);
                if (call.Get(watch))
                {
                    file.Watch(
                        board => call.Terminal.ErrorPrinter.Line($"Wrote {board.File}; watching for changes."),
                        call.Terminal.ErrorPrinter.Failure
                    );
                }

                // After watching, this leaves a page that no longer reloads itself.
                return call.Answer(
                    (call.Get(watch) ? new(new(call.Context with { Cancellation = default }), path) : file).Write(
                        isLive: false
                    ),
                    (printer, board) => printer.Line($"{(call.Context.DryRun ? "Would write" : "Wrote")} {board.File}")
                );
            });
    }
}
