using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Commands;

/// <summary>memory and carryforward.</summary>
internal static class MemoryCommands
{
    public static Verb Memory() =>
        new Verb("memory", "Keep lessons, concerns, decisions and constraints", "spec memory list").With(
            Add(),
            List(),
            Search(),
            Resolve(),
            Switch("on", true),
            Switch("off", false)
        );

    public static Verb CarryForward()
    {
        var from = Verb.Value(
            "--from",
            "FILE",
            "Store an answer as `spec schema carryforward` describes it, and enforce the budgets; - for stdin"
        );
        var trim = Verb.Flag("--trim", "Only enforce the budgets, by archiving the overflow");
        var phase = new Option<int?>("--phase")
        {
            Description = "By default that of the last completed session",
            HelpName = "N",
        };
        return new Verb(
            "carryforward",
            "Gather what a phase taught, or store what to keep of it",
            "spec carryforward",
            "spec carryforward --from answer.json"
        )
            .With(from, trim, phase)
            .Writes(call =>
            {
                var answer = call.Get(from) is { } path ? call.ReadInput(path) : null;
                return answer is null && !call.Get(trim)
                    ? call.Answer(Core.Memory.CarryForward.Gather(call.Store.Read(), call.Get(phase)), PrintRecord)
                    : call.Answer(
                        call.Store.Write("spec carryforward", project =>
                            Core.Memory.CarryForward.Apply(project, call.Get(phase), answer)
                        ),
                        (printer, carried) =>
                        {
                            printer.Line(
                                $"Added {carried.Added.Count}, resolved {carried.Resolved.Count}, archived {Words.Count(carried.ArchivedLines, "line")}."
                            );
                            printer.Next(carried.Next);
                        }
                    );
            });
    }

    private static Option<string> Kind(string description) =>
        new Option<string>("--kind") { Description = description }.AcceptOnlyFromAmong([.. MemoryFiles.Kinds]);

    private static Option<bool> User() => Verb.Flag("--user", "Your own memory, which holds for all your projects");

    private static Verb Add()
    {
        var (text, kind, user) = (
            Verb.Required("TEXT", "Kept exactly as given"),
            Kind("By default fact, or preference with --user"),
            User()
        );
        var topic = Verb.Value("--topic", "NAME", "For a concern: debt, dependencies, security or architecture");
        return new Verb(
            "add",
            "Remember something",
            "spec memory add \"Money is decimal, never double\" --kind constraint"
        )
            .With(text, kind, topic, user)
            .Writes(call =>
                call.Answer(
                    new MemoryOperations(call.Context).Add(
                        call.Get(kind) ?? (call.Get(user) ? "preference" : "fact"),
                        call.Get(text),
                        call.Get(topic),
                        call.Get(user)
                    ),
                    PrintChange
                )
            );
    }

    private static Verb List()
    {
        var (kind, user) = (Kind("Only this kind"), User());
        var id = Verb.Optional("ID", "Only this item");
        return new Verb("list", "List what is remembered", "spec memory list --kind concern")
            .With(id, kind, user)
            .Does(call =>
                call.Answer(
                    call.Optional(id) is { } one
                        ? new MemoryOperations(call.Context).Get(one)
                        : new MemoryOperations(call.Context).List(call.Get(kind), call.Get(user)),
                    PrintItems
                )
            );
    }

    private static Verb Search()
    {
        var (query, kind, user) = (Verb.Several("QUERY", "Words to look for"), Kind("Only this kind"), User());
        var limit = new Option<int>("--limit")
        {
            Description = "The most results",
            HelpName = "N",
            DefaultValueFactory = _ => 10,
        };
        return new Verb(
            "search",
            "Search memory, its archive, past sessions' notes and imported chats",
            "spec memory search rounding money"
        )
            .With(query, kind, user, limit)
            .Does(call =>
                call.Answer(
                    new MemoryOperations(call.Context).Search(
                        string.Join(' ', call.Get(query)),
                        call.Get(kind),
                        call.Get(user),
                        call.Get(limit)
                    ),
                    PrintItems
                )
            );
    }

    private static Verb Resolve()
    {
        var (id, why) = (
            Verb.Required("ID", "As `spec memory list` shows it"),
            Verb.Value("--why", "TEXT", "How it was resolved")
        );
        return new Verb(
            "resolve",
            "Move an item to the Resolved table",
            "spec memory resolve p1a2b3c4 --why \"Moved to a queue\""
        )
            .With(id, why)
            .Writes(call =>
                call.Answer(new MemoryOperations(call.Context).Resolve(call.Get(id), call.Get(why)), PrintChange)
            );
    }

    private static Verb Switch(string name, bool isOn)
    {
        var id = Verb.Required("ID", "As `spec memory list` shows it");
        return new Verb(
            name,
            isOn ? "Put an item back into briefs" : "Keep an item, but leave it out of briefs",
            $"spec memory {name} p1a2b3c4"
        )
            .With(id)
            .Writes(call => call.Answer(new MemoryOperations(call.Context).Enable(call.Get(id), isOn), PrintChange));
    }

    private static void PrintChange(Printer printer, MemoryChange change) =>
        printer.Lines([
            $"{change.Item.Id} ({change.Item.Kind}) is {(change.Outcome == "known" ? "already there" : change.Outcome)}.",
            .. change.Remarks,
        ]);

    private static void PrintItems(Printer printer, MemoryListing listing)
    {
        listing.Items.ForEach(item =>
            printer.Line(
                new(item.Id, TextStyle.Cyan),
                new(
                    $" {item.Kind}{(item.Enabled || !MemoryFiles.Kinds.Contains(item.Kind) ? "" : ", off")}: ",
                    TextStyle.Dim
                ),
                item.Text
            )
        );
        printer.Lines(
            listing.Items.Count == 0 ? ["Nothing was found. `spec memory add TEXT` remembers something."] : []
        );
    }

    private static void PrintRecord(Printer printer, PhaseRecord record)
    {
        printer.Line(new StyledText($"What happened in phase {record.Phase:00}", TextStyle.Bold));
        foreach (var session in record.Events.GroupBy(each => each.Session))
        {
            printer.Lines([session.Key, .. session.Select(each => $"  {each.Kind}: {each.Text}")]);
        }

        printer.Lines([
            .. record.Events.Count == 0 ? ["Nothing was recorded."] : (string[])[],
            .. record.SecurityReports.Select(path => $"Security report: {path}"),
            "",
        ]);
        printer.Line(new StyledText("Remembered so far", TextStyle.Bold));
        PrintItems(printer, new(record.Items));
    }
}
