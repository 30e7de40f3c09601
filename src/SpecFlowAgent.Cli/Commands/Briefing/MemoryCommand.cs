using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Memory.Search;
using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Cli.Commands.Briefing;

/// <summary><c>spec memory</c>: keeps and finds lessons, concerns, decisions and constraints.</summary>
internal static class MemoryCommand
{
    public static Verb Build() =>
        new Verb("memory", "Keep lessons, concerns, decisions and constraints", "spec memory list")
            .With(
                BuildAdd(),
                BuildList(),
                BuildSearch(),
                BuildResolve(),
                BuildSwitch("on", "Put an item back into briefs", isOn: true),
                BuildSwitch("off", "Keep an item, but leave it out of briefs", isOn: false)
            )
            .ListsByDefault();

    public static void PrintListing(Printer printer, MemoryListing listing)
    {
        foreach (var item in listing.Items)
        {
            // A passage that a search found in some other file is never enabled, and is not "off" either.
            var isOff = !item.Enabled && MemoryFiles.Kinds.Contains(item.Kind);
            var label = isOff ? $" {item.Kind}, off: " : $" {item.Kind}: ";
            printer.Line(new StyledText(item.Id, TextStyle.Cyan), new StyledText(label, TextStyle.Dim), item.Text);
        }

        if (listing.Items.Count == 0)
        {
            printer.Line("Nothing was found. `spec memory add TEXT` remembers something.");
        }
    }

    private static Verb BuildAdd()
    {
        const string Example = "spec memory add \"Money is decimal, never double\" --kind constraint";
        var text = Verb.Required("TEXT", "Kept exactly as given");
        var kind = KindOption("By default fact, or preference with --user");
        var topic = Verb.Value("--topic", "NAME", "For a concern: debt, dependencies, security or architecture");
        var user = UserOption();
        return new Verb("add", "Remember something", Example)
            .With(text, kind, topic, user)
            .Writes(call => Add(call, text, kind, topic, user));
    }

    private static CommandOutcome Add(
        CommandCall call,
        Argument<string> text,
        Option<string> kind,
        Option<string?> topic,
        Option<bool> user
    )
    {
        var memory = new MemoryOperations(call.Context);
        var written = memory.Add(call.Get(text), call.Get(kind), call.Get(topic), ScopeOf(call, user));
        return call.Answer(written, PrintChange);
    }

    private static Verb BuildList()
    {
        var id = Verb.Optional("ID", "Only this item");
        var kind = KindOption("Only this kind");
        var user = UserOption();
        return new Verb("list", "List what is remembered", "spec memory list --kind concern")
            .With(id, kind, user)
            .Does(call => List(call, id, kind, user));
    }

    private static CommandOutcome List(CommandCall call, Argument<string?> id, Option<string> kind, Option<bool> user)
    {
        var memory = new MemorySearch(call.Context);
        if (call.Optional(id) is { } itemId)
        {
            return call.Answer(memory.Get(itemId), PrintListing);
        }

        return call.Answer(memory.List(call.Get(kind), ScopeOf(call, user)), PrintListing);
    }

    private static Verb BuildSearch()
    {
        const string Description = "Search memory, its archive, past sessions' notes and imported chats";
        var query = Verb.Several("QUERY", "Words to look for");
        var kind = KindOption("Only this kind");
        var user = UserOption();
        var limit = new Option<int>("--limit")
        {
            Description = "The most results",
            HelpName = "N",
            DefaultValueFactory = _ => MemorySearch.DefaultLimit,
        };
        return new Verb("search", Description, "spec memory search rounding money")
            .With(query, kind, user, limit)
            .Does(call => Search(call, query, kind, user, limit));
    }

    private static CommandOutcome Search(
        CommandCall call,
        Argument<string[]> query,
        Option<string> kind,
        Option<bool> user,
        Option<int> limit
    )
    {
        var memory = new MemorySearch(call.Context);
        var words = string.Join(' ', call.Get(query));
        return call.Answer(memory.Search(words, call.Get(kind), ScopeOf(call, user), call.Get(limit)), PrintListing);
    }

    private static Verb BuildResolve()
    {
        const string Example = "spec memory resolve p1a2b3c4 --why \"Moved to a queue\"";
        var id = IdArgument();
        var why = Verb.Value("--why", "TEXT", "How it was resolved");
        return new Verb("resolve", "Move an item to the Resolved table", Example)
            .With(id, why)
            .Writes(call => Resolve(call, id, why));
    }

    private static CommandOutcome Resolve(CommandCall call, Argument<string> id, Option<string?> why) =>
        call.Answer(new MemoryOperations(call.Context).Resolve(call.Get(id), call.Get(why)), PrintChange);

    private static Verb BuildSwitch(string name, string description, bool isOn)
    {
        var id = IdArgument();
        return new Verb(name, description, $"spec memory {name} p1a2b3c4")
            .With(id)
            .Writes(call => Switch(call, id, isOn));
    }

    private static CommandOutcome Switch(CommandCall call, Argument<string> id, bool isOn) =>
        call.Answer(new MemoryOperations(call.Context).Enable(call.Get(id), isOn), PrintChange);

    private static Argument<string> IdArgument() => Verb.Required("ID", "As `spec memory list` shows it");

    private static Option<string> KindOption(string description) =>
        Verb.Choice("--kind", description, [.. MemoryFiles.Kinds]);

    private static Option<bool> UserOption() =>
        Verb.Flag("--user", "Your own memory, which holds for all your projects");

    private static MemoryScope ScopeOf(CommandCall call, Option<bool> user) =>
        call.Get(user) ? MemoryScope.User : MemoryScope.Project;

    private static void PrintChange(Printer printer, MemoryChange change)
    {
        var outcome = change.Outcome == MemoryOutcome.Known ? "already there" : change.Outcome.ToName();
        printer.Line($"{change.Item.Id} ({change.Item.Kind}) is {outcome}.");
        printer.Lines(change.Remarks);
    }
}
