using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Quick;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec quick</c>: does a task outside the phase plan.</summary>
internal static class QuickCommand
{
    private const string SmallExample = "spec quick new \"Fix the rounding\" --files src/Order.cs,tests/OrderTests.cs";
    private const string DoneExample = "spec quick done --commit";
    private const int StepWidth = 15;

    public static Verb Build() =>
        new Verb("quick", "Do a task outside the phase plan", SmallExample, DoneExample)
            .With(BuildNew(), BuildDone(), BuildNext(), BuildList(), BuildLearn())
            .ListsByDefault();

    private static Verb BuildNew()
    {
        var title = Verb.Required("TITLE", "What is to be done");
        var files = Verb.Values("--files", "a,b", "Every file that it changes or adds; this takes the small path");
        var checks = Verb.Values("--check", "COMMAND", "With --files: a command that must pass");
        return new Verb("new", "Start a quick task", SmallExample, "spec quick new \"Find why the export is slow\"")
            .With(title, files, checks)
            .Writes(call => Start(call, new QuickRequest(call.Get(title), call.List(files), call.All(checks))));
    }

    private static CommandOutcome Start(CommandCall call, QuickRequest request) =>
        call.Answer(QuickStart.Run(call.Store, request), PrintPrompt);

    private static Verb BuildDone()
    {
        var name = NameArgument();
        var commit = Verb.Flag("--commit", "Commit the files that it names; nothing is pushed");
        var message = Verb.Value("--message", "TEXT", "With --commit: what the work did; by default the title", "-m");
        return new Verb("done", "Tick, validate, prove and end a quick task", DoneExample)
            .With(name, commit, message)
            .Writes(call => Done(call, StoreFor(call, name), new CommitOptions(call.Get(commit), call.Get(message))));
    }

    private static CommandOutcome Done(CommandCall call, ProjectStore store, CommitOptions options)
    {
        var written = QuickCompletion.Run(store, options);
        return call.Answer(written, PrintFinished, isSuccess: written.Result.Validation?.Result != Verdict.Fail);
    }

    private static Verb BuildNext()
    {
        var name = NameArgument();
        var done = Verb.Flag("--done", "This step's file is written: check it and go on");
        var skip = Verb.Flag("--skip", "Skip the retrospective");
        var abandon = Verb.Flag("--abandon", "Give the task up; its files stay");
        return new Verb(
            "next",
            "Print the current step's prompt, or finish the step",
            "spec quick next",
            "spec quick next --done"
        )
            .With(name, done, skip, abandon)
            .Writes(call => Next(call, name, done, skip, abandon));
    }

    private static CommandOutcome Next(
        CommandCall call,
        Argument<string?> name,
        Option<bool> done,
        Option<bool> skip,
        Option<bool> abandon
    )
    {
        Option<bool>[] moves = [done, skip, abandon];
        if (moves.Count(move => call.Get(move)) > 1)
        {
            throw SpecException.Usage("--done, --skip and --abandon exclude each other.", "Give one of them.");
        }

        var store = StoreFor(call, name);
        if (call.Get(done))
        {
            return call.Answer(QuickOperations.Advance(store), PrintPrompt);
        }

        if (call.Get(skip))
        {
            return call.Answer(QuickOperations.Skip(store), PrintPrompt);
        }

        if (call.Get(abandon))
        {
            return call.Answer(QuickOperations.Abandon(store), PrintPrompt);
        }

        return call.Answer(QuickOperations.Current(store), PrintPrompt);
    }

    private static Argument<string?> NameArgument() => Verb.Optional("NAME", "Which task, if several are in progress");

    private static ProjectStore StoreFor(CommandCall call, Argument<string?> name) =>
        new(call.Context with { QuickName = call.Optional(name) }, call.Store.Root);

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

    private static void PrintFinished(Printer printer, FinishedQuickTask finished)
    {
        if (finished.Validation is { } validation)
        {
            ValidationText.Print(printer, validation);
        }

        printer.Lines(finished.Remarks);
        if (finished.Step == QuickStage.Done.ToName())
        {
            printer.Line(new StyledText($"'{finished.Title}' is done.", TextStyle.Green));
        }

        if (finished.Commit is { } commit)
        {
            SessionText.PrintCommit(printer, commit);
        }

        printer.Next(finished.Next);
    }

    private static void PrintListing(Printer printer, QuickListing listing)
    {
        var lines = listing.Tracks.Select(track => $"{track.Step.PadRight(StepWidth)} {track.Title} ({track.Folder})");
        printer.Lines(lines.DefaultIfEmpty("There is none."));
    }

    private static void PrintLearned(Printer printer, KnowledgeBase knowledge) =>
        printer.Line($"Saved. Entries in the knowledge base: {knowledge.Entries.Count}.");
}
