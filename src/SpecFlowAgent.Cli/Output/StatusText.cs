using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Status;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Cli.Output;

/// <summary>The status screen and the task lines it shares with <c>task list</c>.</summary>
internal static class StatusText
{
    private const int BarWidth = 20;
    private const int MostTasks = 8;
    private const int MostPhases = 12;

    public static void Print(Printer printer, ProjectStatus status)
    {
        printer.Line(
            new(status.Project, TextStyle.Bold),
            new($"  {Words.Count(status.Phases.Sum(phase => phase.Completed), "session")} complete", TextStyle.Dim)
        );
        Phases(printer, status.Phases);
        if (status.Session is { } session)
        {
            Session(printer, session);
        }

        if (status.Upcoming.Count > 0)
        {
            printer.Line();
            printer.Line(
                new(status.Session is null ? "Planned: " : "Then: ", TextStyle.Dim),
                Words.List(status.Upcoming.Select(each => each.Title), 3)
            );
        }

        if (status.Findings is { Errors: > 0 } or { Warnings: > 0 })
        {
            printer.Line();
            printer.Line(
                new(
                    $"{Words.Count(status.Findings.Errors, "error")}, {Words.Count(status.Findings.Warnings, "warning")}",
                    status.Findings.Errors > 0 ? TextStyle.Red : TextStyle.Yellow
                ),
                "; see ",
                new("spec check", TextStyle.Cyan)
            );
        }

        printer.Next(status.Next);
    }

    public static void Task(Printer printer, TaskInfo task, bool isNext = false, int width = int.MaxValue)
    {
        var box = task.Status switch
        {
            TaskState.Done => "[x]",
            TaskState.Dropped => "[-]",
            TaskState.Started => "[~]",
            TaskState.Blocked => "[!]",
            _ => "[ ]",
        };
        printer.Line(
            new(isNext ? "> " : "  ", TextStyle.Cyan),
            new(box, StatusStyles.Of(task.Status)),
            new(
                $" {task.Id} {Words.Shorten(task.Text, width)}",
                isNext ? TextStyle.Bold
                    : task.Status is TaskState.Done or TaskState.Dropped ? TextStyle.Dim
                    : TextStyle.Plain
            )
        );
        printer.Lines(
            task.Why is null ? [] : [$"{task.Status.ToName()}: {task.Why}"],
            "      ",
            StatusStyles.Of(task.Status)
        );
    }

    private static void Phases(Printer printer, List<PhaseStatus> phases)
    {
        // A long history is folded, so that the work in hand stays on the screen.
        var folded = Math.Min(
            phases.Count - MostPhases,
            phases.TakeWhile(phase => phase.Status == Progress.Complete).Count()
        );
        var width = Math.Min(42, phases.Select(phase => phase.Name.Length).DefaultIfEmpty(0).Max());
        printer.Lines(
            phases.Count == 0 ? []
                : folded > 1 ? ["", $"  ... {folded} earlier phases, all complete"]
                : [""],
            "",
            TextStyle.Dim
        );
        foreach (var phase in phases.Skip(folded > 1 ? folded : 0))
        {
            var isComplete = phase.Status == Progress.Complete;
            printer.Line([
                new($"  {phase.Number:00} ", TextStyle.Dim),
                new(
                    Words.Shorten(Words.OneLine(phase.Name), 42).PadRight(width),
                    phase.Status == Progress.InProgress ? TextStyle.Bold : TextStyle.Plain
                ),
                "  ",
                .. Bar(printer, isComplete ? 1 : phase.Completed, isComplete ? 1 : phase.Total),
                phase.Total == 0 ? "" : $" {phase.Completed}/{phase.Total}",
                new(
                    isComplete ? " complete"
                        : phase.Total == 0 ? " not planned"
                        : $" {phase.Status.ToName().Replace('_', ' ')}",
                    isComplete ? TextStyle.Green : TextStyle.Dim
                ),
            ]);
        }
    }

    private static void Session(Printer printer, SessionStatus session)
    {
        printer.Line();
        printer.Line(new(session.Title, TextStyle.Bold), new($"  {session.Id}", TextStyle.Dim));
        if (session.Count is not { Total: > 0 } count)
        {
            return;
        }

        printer.Line(["  ", .. Bar(printer, count.Done, count.Total), $" {count.Done}/{count.Total} tasks"]);
        var focus = session.Tasks.FindIndex(task => task.Id == session.NextTask || task.Status == TaskState.Blocked);
        var first = Math.Clamp(
            focus < 0 ? session.Tasks.Count : focus - 2,
            0,
            Math.Max(0, session.Tasks.Count - MostTasks)
        );
        session
            .Tasks.Skip(first)
            .Take(MostTasks)
            .ToList()
            .ForEach(task => Task(printer, task, task.Id == session.NextTask, 88));
        printer.Lines(
            session.Tasks.Count - first - MostTasks is > 0 and var more ? [$"... and {more} more"] : [],
            "  ",
            TextStyle.Dim
        );
    }

    private static StyledText[] Bar(Printer printer, int done, int total)
    {
        var filled = total == 0 ? 0 : Math.Clamp(done * BarWidth / total, Math.Min(done, 1), BarWidth);
        return printer.IsColoured
            ?
            [
                new(new('\u2501', filled), done == total ? TextStyle.Green : TextStyle.Cyan),
                new(new('\u2500', BarWidth - filled), TextStyle.Dim),
            ]
            : [$"[{new string('#', filled).PadRight(BarWidth, '-')}]"];
    }
}
