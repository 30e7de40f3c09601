using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Memory.CarryForward;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Commands.Briefing;

/// <summary><c>spec carryforward</c>: gathers what a phase taught, or stores what to keep of it.</summary>
internal static class CarryForwardCommand
{
    public static Verb Build()
    {
        var from = Verb.Value(
            "--from",
            "FILE",
            "Store an answer as `spec schema carryforward` describes it, and enforce the budgets; - for stdin"
        );
        var trim = Verb.Flag("--trim", "Only enforce the budgets, by archiving the overflow");
        var phase = Verb.Number("--phase", "N", "By default that of the last completed session");
        return new Verb(
            "carryforward",
            "Gather what a phase taught, or store what to keep of it",
            "spec carryforward",
            "spec carryforward --from answer.json"
        )
            .With(from, trim, phase)
            .Writes(call => Run(call, from, trim, phase));
    }

    private static CommandOutcome Run(CommandCall call, Option<string?> from, Option<bool> trim, Option<int?> phase)
    {
        var answer = call.Get(from) is { } path ? call.ReadInput(path) : null;
        if (answer is null && !call.Get(trim))
        {
            return call.Answer(CarryForwardOperations.Gather(call.Store.Read(), call.Get(phase)), PrintRecord);
        }

        return call.Answer(CarryForwardOperations.Apply(call.Store, call.Get(phase), answer), PrintResult);
    }

    private static void PrintRecord(Printer printer, PhaseRecord record)
    {
        printer.Line(new StyledText($"What happened in phase {record.Phase:00}", TextStyle.Bold));
        foreach (var session in record.Events.GroupBy(each => each.Session))
        {
            printer.Lines(session.Key);
            printer.Lines(session.Select(each => $"  {each.Kind.ToName()}: {each.Text}"));
        }

        if (record.Events.Count == 0)
        {
            printer.Line("Nothing was recorded.");
        }

        printer.Lines(record.SecurityReports.Select(path => $"Security report: {path}"));
        printer.Line();
        printer.Line(new StyledText("Remembered so far", TextStyle.Bold));
        MemoryCommand.PrintListing(printer, new MemoryListing(record.Items));
    }

    private static void PrintResult(Printer printer, CarryForwardResult result)
    {
        var archived = Words.Quantity(result.ArchivedLines, "line");
        printer.Line($"Added {result.Added.Count}, resolved {result.Resolved.Count}, archived {archived}.");
        printer.Next(result.Next);
    }
}
