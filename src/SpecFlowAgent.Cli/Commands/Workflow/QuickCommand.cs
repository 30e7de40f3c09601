using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Quick;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec quick</c>: takes one task outside the phase plan through nine steps.</summary>
internal static class QuickCommand
{
    private const string NewExample = "spec quick new \"Fix the rounding\"";
    private const int StepWidth = 15;

    public static Verb Build() =>
        new Verb("quick", "Take one task outside the phase plan through nine steps", NewExample)
            .With(BuildNew(), BuildNext(), BuildList(), BuildLearn())
            .ListsByDefault();

    private static Verb BuildNew()
    {
        var title = Verb.Required("TITLE", "What is to be done");
        return new Verb("new", "Start a quick task", NewExample).With(title).Writes(call => Start(call, title));
    }

    private static CommandOutcome Start(CommandCall call, Argument<string> title) =>
        call.Answer(QuickOperations.Start(call.Store, call.Get(title)), PrintPrompt);

    private static Verb BuildNext()
    {
        var done = Verb.Flag("--done", "This step's file is written: check it and go on");
        var skip = Verb.Flag("--skip", "Skip the retrospective");
        var abandon = Verb.Flag("--abandon", "Give the task up; its files stay");
        return new Verb(
            "next",
            "Print the current step's prompt, or finish the step",
            "spec quick next",
            "spec quick next --done"
        )
            .With(done, skip, abandon)
            .Writes(call => Next(call, done, skip, abandon));
    }

    private static CommandOutcome Next(CommandCall call, Option<bool> done, Option<bool> skip, Option<bool> abandon)
    {
        Option<bool>[] moves = [done, skip, abandon];
        if (moves.Count(move => call.Get(move)) > 1)
        {
            throw SpecException.Usage("--done, --skip and --abandon exclude each other.", "Give one of them.");
        }

        if (call.Get(done))
        {
            return call.Answer(QuickOperations.Advance(call.Store), PrintPrompt);
        }

        if (call.Get(skip))
        {
            return call.Answer(QuickOperations.Skip(call.Store), PrintPrompt);
        }

        if (call.Get(abandon))
        {
            return call.Answer(QuickOperations.Abandon(call.Store), PrintPrompt);
        }

        return call.Answer(QuickOperations.Current(call.Store), PrintPrompt);
    }

    private static Verb BuildList() => new Verb("list", "List the quick tasks", "spec quick list").Does(List);

    private static CommandOutcome List(CommandCall call) => call.Answer(QuickOperations.List(call.Store), PrintListing);

    private static Verb BuildLearn()
    {
        const string Example = "spec quick learn \"Totals are rounded once, in Order\" --files src/Shop/Order.cs";
        var text = Verb.Required("TEXT", "How something in the code works");
        var files = Verb.Values("--files", "a,b", "The files it is about");
        return new Verb("learn", "Add to the knowledge base", Example)
            .With(text, files)
            .Writes(call => Learn(call, text, files));
    }

    private static CommandOutcome Learn(CommandCall call, Argument<string> text, Option<string[]> files) =>
        call.Answer(KnowledgeBase.Learn(call.Store, call.Get(text), call.List(files)), PrintLearned);

    private static void PrintPrompt(Printer printer, QuickPrompt step) => printer.Document(step.Prompt);

    private static void PrintListing(Printer printer, QuickListing listing)
    {
        var lines = listing.Tracks.Select(track => $"{track.Step.PadRight(StepWidth)} {track.Title} ({track.Folder})");
        printer.Lines(lines.DefaultIfEmpty("There is none."));
    }

    private static void PrintLearned(Printer printer, KnowledgeBase knowledge) =>
        printer.Line($"Saved. Entries in the knowledge base: {knowledge.Entries.Count}.");
}
