using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.WebChat;

namespace SpecFlowAgent.Cli.Commands.Exchange;

/// <summary><c>spec pack</c>: bundles code for a web chat, with a summary on stderr.</summary>
internal static class PackCommand
{
    public static Verb Build()
    {
        var mentions = Verb.Several(
            "@MENTION",
            "A file, folder or glob, or @git-diff, @file-tree, @task, @session, @handover"
        );
        var budget = BudgetOptions.Budget("The most tokens; over it, long files become skeletons or are left out");
        var chunk = Verb.Flag("--chunk", "Cut nothing, and split it into numbered parts of at most --budget tokens");
        var part = Verb.Number("--part", "N", "With --chunk: only this part");
        var copy = ClipboardOption.Create();
        return new Verb(
            "pack",
            "Bundle code for a web chat",
            "spec pack @src @git-diff --budget 30000",
            "spec pack @src --chunk --budget 20000 --part 1 --copy"
        )
            .With(mentions, budget, chunk, part, copy)
            .Does(call => Run(call, mentions, budget, chunk, part, copy));
    }

    private static CommandOutcome Run(
        CommandCall call,
        Argument<string[]> mentions,
        Option<int?> budget,
        Option<bool> chunk,
        Option<int?> part,
        Option<bool> copy
    )
    {
        var partNumber = call.Get(part);
        var isChunked = call.Get(chunk) || partNumber is not null;
        var pack = PackBuilder.Build(call.Store, [.. call.Get(mentions)], call.Get(budget), isChunked);
        var text = string.Join('\n', BudgetOptions.SelectPart(pack.Parts, partNumber));
        PrintSummary(call.Terminal.ErrorPrinter, pack);
        return ClipboardOption.CopyOrPrint(call, copy, pack, text);
    }

    private static void PrintSummary(Printer printer, PackResult pack)
    {
        var parts = pack.Parts.Count > 1 ? $", {pack.Parts.Count} parts" : "";
        printer.Line($"{Words.Quantity(pack.Files.Count, "file")}, {pack.Tokens} tokens{parts}.");

        var cutFiles = pack.Files.Where(file => file.As != PackedForm.Whole);
        foreach (var paths in cutFiles.GroupBy(file => file.As, file => file.Path))
        {
            printer.Lines($"{paths.Key.ToName()}: {Words.CommaList(paths)}");
        }
    }
}
