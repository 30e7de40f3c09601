using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Status;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Cli.Output;

/// <summary>The status screen, and the task lines that it shares with <c>task list</c>.</summary>
internal static class StatusText
{
    private const int BarWidth = 20;
    private const int MaxTasks = 8;
    private const int MaxPhases = 12;
    private const int MaxPhaseNameWidth = 42;
    private const int MaxTaskWidth = 88;
    private const int TasksBeforeFocus = 2;

    public static void Print(Printer printer, ProjectStatus status)
    {
        var completed = Words.Quantity(status.Phases.Sum(phase => phase.Completed), "session");
        printer.Line(new(status.Project, TextStyle.Bold), new($"  {completed} complete", TextStyle.Dim));
        PrintPhases(printer, status.Phases);
        if (status.Session is { } session)
        {
            PrintSession(printer, session);
        }

        if (status.Claims is { Count: > 0 } claims)
        {
            printer.Line();
            printer.Lines(claims.Select(claim => $"{claim}."));
        }

        if (status.Upcoming.Count > 0)
        {
            var label = status.Session is null ? "Planned: " : "Then: ";
            printer.Line();
            printer.Line(new(label, TextStyle.Dim), Words.CommaList(status.Upcoming.Select(each => each.Title), 3));
        }

        PrintFindings(printer, status.Findings);
        printer.Next(status.Next);
    }

    public static void PrintTask(Printer printer, TaskInfo task, bool isNext = false, int width = int.MaxValue)
    {
        var statusStyle = StatusStyles.Of(task.Status);
        printer.Line(
            new(isNext ? "> " : "  ", TextStyle.Cyan),
            new(BoxOf(task.Status), statusStyle),
            new($" {task.Id} {Words.Truncate(task.Text, width)}", TextStyleOf(task, isNext))
        );
        if (task.Why is not null)
        {
            printer.Lines($"{task.Status.ToName()}: {task.Why}", "      ", statusStyle);
        }
    }

    private static string BoxOf(TaskState state) =>
        state switch
        {
            TaskState.Done => "[x]",
            TaskState.Dropped => "[-]",
            TaskState.Started => "[~]",
            TaskState.Blocked => "[!]",
            _ => "[ ]",
        };

    private static TextStyle TextStyleOf(TaskInfo task, bool isNext)
    {
        if (isNext)
        {
            return TextStyle.Bold;
        }

        return task.Status is TaskState.Done or TaskState.Dropped ? TextStyle.Dim : TextStyle.Plain;
    }

    private static void PrintPhases(Printer printer, List<PhaseStatus> phases)
    {
        if (phases.Count == 0)
        {
            return;
        }

        printer.Line();
        var nameWidth = Math.Min(MaxPhaseNameWidth, phases.Max(phase => phase.Name.Length));

        // A long history is folded, so that the work in hand stays on the screen.
        var finishedAtStart = phases.TakeWhile(phase => phase.Status == Progress.Complete).Count();
        var folded = Math.Min(phases.Count - MaxPhases, finishedAtStart);
        if (folded > 1)
        {
            printer.Lines($"  ... {folded} earlier phases, all complete", style: TextStyle.Dim);
            phases = phases[folded..];
        }

        foreach (var phase in phases)
        {
            PrintPhase(printer, phase, nameWidth);
        }
    }

    private static void PrintPhase(Printer printer, PhaseStatus phase, int nameWidth)
    {
        var name = Words.Truncate(Words.ToSingleLine(phase.Name), MaxPhaseNameWidth).PadRight(nameWidth);
        var nameStyle = phase.Status == Progress.InProgress ? TextStyle.Bold : TextStyle.Plain;
        var isComplete = phase.Status == Progress.Complete;
        var bar = isComplete ? Bar(printer, done: 1, total: 1) : Bar(printer, phase.Completed, phase.Total);
        var count = phase.Total == 0 ? "" : $" {phase.Completed}/{phase.Total}";
        printer.Line([
            new($"  {phase.Number:00} ", TextStyle.Dim),
            new(name, nameStyle),
            "  ",
            .. bar,
            count,
            LabelOf(phase),
        ]);
    }

    private static StyledText LabelOf(PhaseStatus phase) =>
        phase switch
        {
            { Status: Progress.Complete } => new(" complete", TextStyle.Green),
            { Total: 0 } => new(" not planned", TextStyle.Dim),
            { Status: Progress.InProgress } => new(" in progress", TextStyle.Dim),
            _ => new(" not started", TextStyle.Dim),
        };

    private static void PrintSession(Printer printer, SessionStatus session)
    {
        printer.Line();
        printer.Line(new(session.Title, TextStyle.Bold), new($"  {session.Id}", TextStyle.Dim));
        if (session.Count is not { Total: > 0 } count)
        {
            return;
        }

        printer.Line(["  ", .. Bar(printer, count.Done, count.Total), $" {count.Done}/{count.Total} tasks"]);
        var first = FirstShownTask(session);
        foreach (var task in session.Tasks.Skip(first).Take(MaxTasks))
        {
            PrintTask(printer, task, isNext: task.Id == session.NextTask, MaxTaskWidth);
        }

        var hidden = session.Tasks.Count - first - MaxTasks;
        if (hidden > 0)
        {
            printer.Lines($"... and {hidden} more", "  ", TextStyle.Dim);
        }
    }

    /// <summary>The list opens just above the next or a blocked task; with neither, it shows its end.</summary>
    private static int FirstShownTask(SessionStatus session)
    {
        var lastStart = Math.Max(0, session.Tasks.Count - MaxTasks);
        var focus = session.Tasks.FindIndex(task => task.Id == session.NextTask || task.Status == TaskState.Blocked);
        return focus < 0 ? lastStart : Math.Clamp(focus - TasksBeforeFocus, 0, lastStart);
    }

    private static void PrintFindings(Printer printer, FindingCounts findings)
    {
        if (findings.Errors == 0 && findings.Warnings == 0)
        {
            return;
        }

        var counts = $"{Words.Quantity(findings.Errors, "error")}, {Words.Quantity(findings.Warnings, "warning")}";
        var style = findings.Errors > 0 ? TextStyle.Red : TextStyle.Yellow;
        printer.Line();
        printer.Line(new(counts, style), "; see ", new("spec check", TextStyle.Cyan));
    }

    private static StyledText[] Bar(Printer printer, int done, int total)
    {
        // Any progress at all fills at least one cell.
        var filled = total == 0 ? 0 : Math.Clamp(done * BarWidth / total, Math.Min(done, 1), BarWidth);
        if (!printer.IsColoured)
        {
            return [$"[{new string('#', filled).PadRight(BarWidth, '-')}]"];
        }

        var heavyLine = new string('\u2501', filled);
        var lightLine = new string('\u2500', BarWidth - filled);
        return [new(heavyLine, done == total ? TextStyle.Green : TextStyle.Cyan), new(lightLine, TextStyle.Dim)];
    }
}
