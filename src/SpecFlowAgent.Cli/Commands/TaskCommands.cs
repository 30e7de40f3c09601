using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Cli.Commands;

internal static class TaskCommands
{
    public static Verb Build() =>
        new Verb("task", "Work through the current session's tasks", "spec task next", "spec task done T001").With(
            new Verb("next", "Show the task to work on", "spec task next").Does(call =>
                call.Answer(TaskOperations.Next(call.Store.Read()), PrintNext)
            ),
            new Verb("list", "List the tasks", "spec task list").Does(call =>
                call.Answer(TaskOperations.List(call.Store.Read()), PrintList)
            ),
            Add(),
            Done(),
            Undo(),
            WithReason(
                "drop",
                "Take a task out of the plan, on the record",
                "spec task drop T007 --why \"T006 already covers it\"",
                TaskOperations.Drop
            ),
            WithReason(
                "block",
                "Set a task aside until a person has acted",
                "spec task block T007 --why \"Needs the sandbox API key\"",
                TaskOperations.Block
            )
        );

    private static Verb Add()
    {
        var text = Verb.Required("TEXT", "What to do, ending with its files in parentheses");
        var checks = Verb.Values("--check", "COMMAND", "A command that must pass before the tick");
        var (covers, after) = (
            Verb.Values("--covers", "FR-1,FR-2", "Requirements that it fulfils"),
            Verb.Values("--after", "T1,T2", "Tasks that come first")
        );
        var (category, parallel) = (
            Verb.Value("--category", "NAME", "The section; by default Implementation"),
            Verb.Flag("--parallel", "It can run beside its neighbours")
        );
        return new Verb(
            "add",
            "Add a task",
            "spec task add \"Reject an empty order (src/Shop/Order.cs)\" --check \"dotnet test --filter EmptyOrder\""
        )
            .With(text, checks, covers, after, category, parallel)
            .Writes(call =>
            {
                var task = new NewTask(call.Get(text))
                {
                    Checks = call.All(checks),
                    Covers = call.List(covers),
                    After = call.List(after),
                    Category = call.Get(category),
                    Parallel = call.Get(parallel),
                };
                return call.Answer(
                    call.Store.Write("spec task add", project => TaskOperations.Add(project, call.Context, task)),
                    PrintChange
                );
            });
    }

    private static Verb Done()
    {
        var (ids, waive) = (
            Verb.Several("ID", "One or more tasks; all are ticked or none"),
            Verb.Value("--waive", "WHY", "Tick in spite of a missing file or a failing check, on the record")
        );
        return new Verb(
            "done",
            "Tick a task once its files exist and its check passes",
            "spec task done T001",
            "spec task done T002 T003"
        )
            .With(ids, waive)
            .Writes(call => call.Answer(TaskCompletion.Run(call.Store, call.List(ids), call.Get(waive)), PrintChange));
    }

    private static Verb Undo()
    {
        var id = Verb.Required("ID", "The task");
        return new Verb("undo", "Open a ticked, dropped or blocked task again", "spec task undo T001")
            .With(id)
            .Writes(call =>
                call.Answer(
                    call.Store.Write($"spec task undo {call.Get(id)}", project =>
                        TaskOperations.Undo(project, call.Context, call.Get(id))
                    ),
                    PrintChange
                )
            );
    }

    private static Verb WithReason(
        string name,
        string description,
        string example,
        Func<ProjectView, RunContext, string, string, TaskChange> operation
    )
    {
        var (id, why) = (Verb.Required("ID", "The task"), Verb.Value("--why", "TEXT", "The reason"));
        why.Required = true;
        return new Verb(name, description, example)
            .With(id, why)
            .Writes(call =>
                call.Answer(
                    call.Store.Write($"spec task {name} {call.Get(id)}", project =>
                        operation(project, call.Context, call.Get(id), call.Get(why) ?? "")
                    ),
                    PrintChange
                )
            );
    }

    private static void PrintNext(Printer printer, NextTask next)
    {
        if (next.Task is { } task)
        {
            PrintDetail(printer, task);
            printer.Line(
                new StyledText(
                    $"{next.Count.Done} of {next.Count.Total} done. When it is built, run `spec task done {task.Id}`.",
                    TextStyle.Dim
                )
            );
        }
        else
        {
            printer.Line($"No task is ready: {next.Count.Done} of {next.Count.Total} done.");
            printer.Next(next.Next);
        }
    }

    private static void PrintList(Printer printer, TaskListing listing)
    {
        foreach (var category in listing.Tasks.GroupBy(task => task.Category))
        {
            printer.Line(new StyledText(category.Key, TextStyle.Bold));
            category.ToList().ForEach(task => StatusText.Task(printer, task));
        }

        printer.Line($"{listing.Count.Done} of {listing.Count.Total} done in {listing.Session}.");
    }

    private static void PrintChange(Printer printer, TaskChange change)
    {
        change.Tasks.ForEach(task => StatusText.Task(printer, task));
        printer.Lines(change.Remarks, "  ");
        printer.Line($"{change.Count.Done} of {change.Count.Total} done.");
        if (change is { NextTask: { } task, Next.Step: WorkflowStep.Implement })
        {
            printer.Line();
            PrintDetail(printer, task, "Next: ");
        }
        else
        {
            printer.Next(change.Next);
        }
    }

    private static void PrintDetail(Printer printer, TaskInfo task, string lead = "")
    {
        printer.Line(new($"{lead}{task.Id} ", TextStyle.Bold), task.Text);
        printer.Lines(
            [
                .. task.Checks.Select(check => $"Check: {check}"),
                .. task.Covers.Count > 0 ? [$"Covers: {string.Join(", ", task.Covers)}"] : (string[])[],
            ],
            "  "
        );
    }
}
