using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec task</c>: shows and changes the tasks of the current session or quick task.</summary>
internal static class TaskCommand
{
    private const string Indent = "  ";

    public static Verb Build() =>
        new Verb("task", "Work through the current session's tasks", "spec task next", "spec task done T001")
            .With(
                CommandCall.QuickOption(),
                BuildNext(),
                BuildList(),
                BuildAdd(),
                BuildEdit(),
                BuildDone(),
                BuildConfirm(),
                BuildUndo(),
                BuildDrop(),
                BuildBlock()
            )
            .ListsByDefault();

    private static Verb BuildNext() => new Verb("next", "Show the task to work on", "spec task next").Does(Next);

    private static CommandOutcome Next(CommandCall call) =>
        call.Answer(TaskQueries.Next(call.Store), (printer, next) => PrintNext(printer, next, call.QuickName));

    private static Verb BuildList() => new Verb("list", "List the tasks", "spec task list").Does(List);

    private static CommandOutcome List(CommandCall call) => call.Answer(TaskQueries.List(call.Store), PrintList);

    private static Verb BuildAdd()
    {
        var options = new AddOptions();
        var example =
            "spec task add \"Reject an empty order (src/Shop/Order.cs)\" --check \"dotnet test --filter EmptyOrder\"";
        return new Verb("add", "Add a task", example)
            .With(
                options.Text,
                options.Checks,
                options.Confirm,
                options.Covers,
                options.After,
                options.Category,
                options.Parallel
            )
            .Writes(call => Add(call, options));
    }

    private static CommandOutcome Add(CommandCall call, AddOptions options)
    {
        var task = new NewTask(call.Get(options.Text))
        {
            Checks = call.All(options.Checks),
            Confirmations = call.All(options.Confirm),
            Covers = call.List(options.Covers),
            After = call.List(options.After),
            Category = call.Get(options.Category),
            Parallel = call.Get(options.Parallel),
        };
        return call.Answer(TaskAdd.Run(call.Store, task), PrintChange);
    }

    private static Verb BuildDone()
    {
        var ids = Verb.Several("ID", "One or more tasks; all are ticked or none");
        var waive = Verb.Value("--waive", "WHY", "Tick in spite of a missing file or a failing check, on the record");
        var description = "Tick a task once its files exist and its check passes";
        return new Verb("done", description, "spec task done T001", "spec task done T002 T003")
            .With(ids, waive)
            .Writes(call => Done(call, ids, waive));
    }

    private static CommandOutcome Done(CommandCall call, Argument<string[]> ids, Option<string?> waive) =>
        call.Answer(TaskCompletion.Run(call.Store, call.List(ids), call.Get(waive)), PrintChange);

    private static Verb BuildEdit()
    {
        var id = IdArgument();
        var text = Verb.Optional("TEXT", "Its new text");
        var textOption = Verb.Value("--text", "TEXT", "The same, as an option");
        var checks = Verb.Values("--check", "COMMAND", "Its new checks, in place of the old");
        return new Verb(
            "edit",
            "Reword a task or change its check, on the record",
            "spec task edit T003 --check \"npm test\""
        )
            .With(id, text, textOption, checks)
            .Writes(call => Edit(call, call.Get(id), call.Optional(text) ?? call.Get(textOption), call.All(checks)));
    }

    private static CommandOutcome Edit(CommandCall call, string id, string? text, List<string> checks) =>
        call.Answer(TaskEdit.Run(call.Store, id, text, checks), PrintChange);

    private static Verb BuildConfirm()
    {
        var id = IdArgument();
        return new Verb(
            "confirm",
            "As a person, confirm what a task asks you to look at, and tick it",
            "spec task confirm T005"
        )
            .With(id)
            .Writes(call => Confirm(call, call.Get(id)));
    }

    private static CommandOutcome Confirm(CommandCall call, string id) =>
        call.Answer(
            TaskConfirmation.Run(call.Store, id, call.Terminal.CanAsk() ? call.Terminal.Confirm : null),
            PrintChange
        );

    private static Verb BuildUndo()
    {
        var id = IdArgument();
        return new Verb("undo", "Open a ticked, dropped or blocked task again", "spec task undo T001")
            .With(id)
            .Writes(call => Undo(call, id));
    }

    private static CommandOutcome Undo(CommandCall call, Argument<string> id) =>
        call.Answer(TaskTransitions.Undo(call.Store, call.Get(id)), PrintChange);

    private static Verb BuildDrop()
    {
        var id = IdArgument();
        var why = WhyOption();
        var example = "spec task drop T007 --why \"T006 already covers it\"";
        return new Verb("drop", "Take a task out of the plan, on the record", example)
            .With(id, why)
            .Writes(call => Drop(call, id, why));
    }

    private static CommandOutcome Drop(CommandCall call, Argument<string> id, Option<string?> why) =>
        call.Answer(TaskTransitions.Drop(call.Store, call.Get(id), call.Get(why) ?? ""), PrintChange);

    private static Verb BuildBlock()
    {
        var id = IdArgument();
        var why = WhyOption();
        var example = "spec task block T007 --why \"Needs the sandbox API key\"";
        return new Verb("block", "Set a task aside until a person has acted", example)
            .With(id, why)
            .Writes(call => Block(call, id, why));
    }

    private static CommandOutcome Block(CommandCall call, Argument<string> id, Option<string?> why) =>
        call.Answer(TaskTransitions.Block(call.Store, call.Get(id), call.Get(why) ?? ""), PrintChange);

    private static Argument<string> IdArgument() => Verb.Required("ID", "The task");

    private static Option<string?> WhyOption()
    {
        var why = Verb.Value("--why", "TEXT", "The reason");
        why.Required = true;
        return why;
    }

    private static void PrintNext(Printer printer, NextTask next, string? quickName)
    {
        var progress = DescribeProgress(next.Count);
        if (next.Task is not { } task)
        {
            printer.Line($"No task is ready: {progress}.");
            printer.Next(next.Next);
            return;
        }

        PrintDetail(printer, task);
        var option = quickName is null ? "" : $" --quick {quickName}";
        var hint = $"{progress}. When it is built, run `spec task done {task.Id}{option}`.";
        printer.Line(new StyledText(hint, TextStyle.Dim));
    }

    private static void PrintList(Printer printer, TaskListing listing)
    {
        foreach (var category in listing.Tasks.GroupBy(task => task.Category))
        {
            printer.Line(new StyledText(category.Key, TextStyle.Bold));
            PrintTasks(printer, category);
        }

        printer.Line($"{DescribeProgress(listing.Count)} in {listing.Session}.");
    }

    private static void PrintChange(Printer printer, TaskChange change)
    {
        PrintTasks(printer, change.Tasks);
        printer.Lines(change.Remarks, Indent);
        printer.Line($"{DescribeProgress(change.Count)}.");
        if (change.Next.Step == WorkflowStep.Implement && change.NextTask is { } task)
        {
            printer.Line();
            PrintDetail(printer, task, prefix: "Next: ");
        }
        else
        {
            printer.Next(change.Next);
        }
    }

    private static void PrintTasks(Printer printer, IEnumerable<TaskInfo> tasks)
    {
        foreach (var task in tasks)
        {
            StatusText.PrintTask(printer, task);
        }
    }

    private static void PrintDetail(Printer printer, TaskInfo task, string prefix = "")
    {
        printer.Line(new StyledText($"{prefix}{task.Id} ", TextStyle.Bold), task.Text);
        printer.Lines(task.Checks.Select(check => $"Check: {check}"), Indent);
        printer.Lines((task.Confirm ?? []).Select(what => $"Confirm: {what}"), Indent);
        if (task.Covers.Count > 0)
        {
            printer.Lines($"Covers: {string.Join(", ", task.Covers)}", Indent);
        }
    }

    private static string DescribeProgress(TaskCount count) => $"{count.Done} of {count.Total} done";

    /// <summary>What <c>task add</c> takes.</summary>
    private sealed class AddOptions
    {
        public Argument<string> Text { get; } =
            Verb.Required("TEXT", "What to do, ending with its files in parentheses");

        public Option<string[]> Checks { get; } =
            Verb.Values("--check", "COMMAND", "A command that must pass before the tick");

        public Option<string[]> Confirm { get; } =
            Verb.Values("--confirm", "TEXT", "What a person must look at before the tick");

        public Option<string[]> Covers { get; } = Verb.Values("--covers", "FR-1,FR-2", "Requirements that it fulfils");

        public Option<string[]> After { get; } = Verb.Values("--after", "T1,T2", "Tasks that come first");

        public Option<string?> Category { get; } =
            Verb.Value("--category", "NAME", "The section; by default Implementation");

        public Option<bool> Parallel { get; } = Verb.Flag("--parallel", "It can run beside its neighbours");
    }
}
