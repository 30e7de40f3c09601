using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Cli.Commands.Briefing;

/// <summary><c>spec backlog</c>: lists, adds and closes work that is out of scope for now.</summary>
internal static class BacklogCommand
{
    public static Verb Build() =>
        new Verb("backlog", "Work that is out of scope for now; phasebuild reads it", "spec backlog")
            .With(BuildList(), BuildAdd(), BuildDone())
            .ListsByDefault();

    private static Verb BuildList() => new Verb("list", "List the open items", "spec backlog list").Does(List);

    private static CommandOutcome List(CommandCall call) => call.Answer(Backlog.Read(call.Store.Read()), Print);

    private static Verb BuildAdd()
    {
        var text = Verb.Required("TEXT", "The work");
        return new Verb("add", "Add an item", "spec backlog add \"Refunds need an audit trail\"")
            .With(text)
            .Writes(call => Add(call, text));
    }

    private static CommandOutcome Add(CommandCall call, Argument<string> text) =>
        call.Answer(BacklogOperations.Add(call.Store, call.Get(text)), Print);

    private static Verb BuildDone()
    {
        var id = Verb.Required("ID", "As `spec backlog` shows it");
        return new Verb("done", "Close an item that is planned, done or not wanted", "spec backlog done b1a2b3c")
            .With(id)
            .Writes(call => Close(call, id));
    }

    private static CommandOutcome Close(CommandCall call, Argument<string> id)
    {
        var itemId = call.Get(id);
        var written = BacklogOperations.Close(call.Store, itemId);
        return call.Answer(written, (printer, backlog) => PrintClosed(printer, backlog, itemId));
    }

    private static void Print(Printer printer, Backlog backlog)
    {
        var lines = backlog.Items.Select(item => $"{item.Id} {item.Text}");
        printer.Lines(lines.DefaultIfEmpty("The backlog is empty."));
    }

    private static void PrintClosed(Printer printer, Backlog backlog, string id) =>
        printer.Line($"Closed {id}; {backlog.Items.Count} still open.");
}
