using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Briefing.Bundles;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Quick;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Commands;

/// <summary>quick, backlog, review and bundles.</summary>
internal static class TrackCommands
{
    public static Verb Quick()
    {
        var (title, text, files) = (
            Verb.Required("TITLE", "What is to be done"),
            Verb.Required("TEXT", "How something in the code works"),
            Verb.Values("--files", "a,b", "The files it is about")
        );
        return new Verb(
            "quick",
            "Take one task outside the phase plan through nine steps",
            "spec quick new \"Fix the rounding\""
        ).With(
            new Verb("new", "Start a quick task", "spec quick new \"Fix the rounding\"")
                .With(title)
                .Writes(call =>
                    call.Answer(
                        call.Store.Write("spec quick new", project =>
                            QuickOperations.New(call.Store, project, call.Get(title))
                        ),
                        PrintStep
                    )
                ),
            Next(),
            new Verb("list", "List the quick tasks", "spec quick list").Does(call =>
                call.Answer(new QuickListing(QuickTrack.All(call.Store.OpenFiles())), (printer, listing) =>
                    printer.Lines(
                        listing
                            .Tracks.Select(track => $"{track.Step, -15} {track.Title} ({track.Folder})")
                            .DefaultIfEmpty("There is none.")
                    )
                )
            ),
            new Verb(
                "learn",
                "Add to the knowledge base",
                "spec quick learn \"Totals are rounded once, in Order\" --files src/Shop/Order.cs"
            )
                .With(text, files)
                .Writes(call =>
                    call.Answer(
                        call.Store.Write("spec quick learn", project =>
                            KnowledgeBase.Learn(project, call.Store.OpenWorkTree(), call.Get(text), call.List(files))
                        ),
                        (printer, known) =>
                            printer.Line($"Saved. Entries in the knowledge base: {known.Entries.Count}.")
                    )
                )
        );
    }

    public static Verb Backlog()
    {
        var (text, id) = (Verb.Required("TEXT", "The work"), Verb.Required("ID", "As `spec backlog` shows it"));
        return new Verb("backlog", "Work that is out of scope for now; phasebuild reads it", "spec backlog").With(
            new Verb("list", "List the open items", "spec backlog list").Does(call =>
                call.Answer(Core.Memory.Backlog.Read(call.Store.Read()), PrintBacklog)
            ),
            new Verb("add", "Add an item", "spec backlog add \"Refunds need an audit trail\"")
                .With(text)
                .Writes(call =>
                    call.Answer(
                        call.Store.Write("spec backlog add", project =>
                            Core.Memory.Backlog.Add(project, call.Get(text))
                        ),
                        PrintBacklog
                    )
                ),
            new Verb("done", "Close an item that is planned, done or not wanted", "spec backlog done b1a2b3c")
                .With(id)
                .Writes(call =>
                    call.Answer(
                        call.Store.Write("spec backlog done", project =>
                            Core.Memory.Backlog.Close(project, call.Get(id))
                        ),
                        (printer, left) => printer.Line($"Closed {call.Get(id)}; {left.Items.Count} still open.")
                    )
                )
        );
    }

    public static Verb Review() =>
        new Verb(
            "review",
            "Print the changes, their spec, the guidelines and the matching review profiles",
            "spec review"
        ).Does(call => call.Answer(ReviewBrief.Of(call.Store), (printer, review) => printer.Document(review.Text)));

    public static Verb Bundles()
    {
        var step = Verb.Required("STEP", "Whose bundles").AcceptOnlyFromAmong(ToolingBundleReport.Steps);
        return new Verb(
            "bundles",
            "Show which bundles of tooling are present, and which comes next",
            "spec bundles audit"
        )
            .With(step)
            .Does(call =>
                call.Answer(ToolingBundleReport.Of(call.Store, call.Get(step)), (printer, bundles) =>
                    printer.Lines([
                        .. bundles.Items.Select(item =>
                            $"{item.Name, -12} {item.Status}{(item.Evidence is null ? (item.Name == "tests" ? " (no sign of coverage)" : "") : $": {item.Evidence}")}"
                        ),
                        $"Next: {bundles.Next ?? "none is missing"}",
                    ])
                )
            );
    }

    private static Verb Next()
    {
        (Option<bool> Flag, Func<ProjectStore, ProjectView, QuickPrompt> Move)[] moves =
        [
            (Verb.Flag("--done", "This step's file is written: check it and go on"), QuickOperations.Advance),
            (Verb.Flag("--skip", "Skip the retrospective"), QuickOperations.Skip),
            (Verb.Flag("--abandon", "Give the task up; its files stay"), QuickOperations.Abandon),
        ];
        return new Verb(
            "next",
            "Print the current step's prompt, or finish the step",
            "spec quick next",
            "spec quick next --done"
        )
            .With([.. moves.Select(move => move.Flag)])
            .Writes(call =>
                Array.FindAll(moves, move => call.Get(move.Flag)) switch
                {
                    [] => call.Answer(QuickOperations.Current(call.Store, call.Store.Read()), PrintStep),
                    [var move] => call.Answer(
                        call.Store.Write($"spec quick next {move.Flag.Name}", project =>
                            move.Move(call.Store, project)
                        ),
                        PrintStep
                    ),
                    _ => throw SpecException.Usage(
                        "--done, --skip and --abandon exclude each other.",
                        "Give one of them."
                    ),
                }
            );
    }

    private static void PrintStep(Printer printer, QuickPrompt step) => printer.Document(step.Prompt);

    private static void PrintBacklog(Printer printer, Backlog backlog) =>
        printer.Lines(backlog.Items.Select(item => $"{item.Id} {item.Text}").DefaultIfEmpty("The backlog is empty."));
}
