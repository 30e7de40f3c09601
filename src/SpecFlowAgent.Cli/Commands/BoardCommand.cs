using SpecFlowAgent.Core.Sharing;

namespace SpecFlowAgent.Cli.Commands;

internal static class BoardCommand
{
    public static Verb Build()
    {
        var (target, watch) = (Verb.Value("--out", "FILE", "Where to write it; by default in .spec_system/.local", "-o"), Verb.Flag("--watch", "Write it again after each change, until Ctrl-C"));
        return new Verb("board", "Write the project's progress and evidence to one HTML file", "spec board", "spec board --out board.html --watch").With(target, watch).Writes(call =>
        {
            var file = new BoardFile(call.Books, call.Get(target));
            if (call.Get(watch))
            {
                file.Watch(board => call.Terminal.ErrorPrinter.Line($"Wrote {board.File}; watching for changes."), call.Terminal.ErrorPrinter.Failure);
            }

            // After watching, this leaves a page that no longer reloads itself.
            return call.Show((call.Get(watch) ? new(new(call.World with { Cancellation = default }), call.Get(target)) : file).Write(isLive: false), (printer, board) =>
                printer.Line($"{(call.World.DryRun ? "Would write" : "Wrote")} {board.File}"));
        });
    }
}
