using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary>Prints the results of <c>spec session</c> for people.</summary>
internal static class SessionText
{
    private const string Indent = "  ";
    private const int ShortHashLength = 7;
    private const int MaxListedFiles = 20;

    public static void PrintStarted(Printer printer, StartedSession started)
    {
        var headline = started.Resumed ? $"{started.Session} is in progress." : $"Started {started.Session}.";
        printer.Line(new StyledText(headline, TextStyle.Green));
        printer.Lines(started.Remarks ?? []);
        if (started.Worktree is not null)
        {
            printer.Lines($"Work in {started.Worktree}", Indent);
        }

        if (started.Stub is not null)
        {
            printer.Lines($"Stub:  {started.Stub}", Indent);
        }

        printer.Lines($"Spec:  {started.Spec}", Indent);
        printer.Lines($"Tasks: {started.Tasks} (tag [{started.TaskTag}])", Indent);
        if (started.Archived.Count > 0)
        {
            printer.Line($"Archived {Words.Quantity(started.Archived.Count, "older session")}.");
        }

        printer.Next(started.Next);
    }

    public static void PrintReady(Printer printer, ReadyPlan plan)
    {
        printer.Line(
            new StyledText($"The plan is ready: {Words.Quantity(plan.Tasks.Total, "task")}.", TextStyle.Green)
        );
        printer.Lines(plan.Findings.Select(finding => $"{finding} {finding.Fix}"), style: TextStyle.Yellow);
        printer.Next(plan.Next);
    }

    public static void PrintCompleted(Printer printer, CompletedSession completed)
    {
        printer.Line(new StyledText(HeadlineOf(completed), TextStyle.Green));
        foreach (var version in completed.Versions)
        {
            printer.Lines($"Version {version.From} -> {version.To} in {version.File}");
        }

        printer.Lines(completed.Remarks);
        if (completed.Commit is { } commit)
        {
            PrintCommit(printer, commit);
        }

        printer.Next(completed.Next);
    }

    public static void PrintReplanned(Printer printer, ReplanResult result)
    {
        printer.Lines(result.Outcome);
        printer.Lines(result.Remarks);
        printer.Next(result.Next);
    }

    private static string HeadlineOf(CompletedSession completed)
    {
        if (completed.AlreadyComplete)
        {
            return $"{completed.Session} is already complete.";
        }

        if (completed.PhaseComplete)
        {
            return $"Completed {completed.Session}, and with it the phase.";
        }

        return $"Completed {completed.Session}.";
    }

    public static void PrintCommit(Printer printer, SessionCommit commit)
    {
        if (commit.Files.Count == 0)
        {
            printer.Line("There was nothing to commit.");
        }
        else
        {
            var action = commit.Hash is null ? "Would commit" : $"Commit {commit.Hash[..ShortHashLength]}";
            printer.Line($"{action}: {commit.Subject}");
            printer.Lines(commit.Files, Indent);
        }

        var otherWork = commit.LeftOut.Except(commit.HeldBack.Select(held => held.Path)).ToList();
        if (otherWork.Count > 0)
        {
            var leftOut = Words.CommaList(otherWork, MaxListedFiles);
            printer.Lines($"Left out, as not part of this work: {leftOut}", style: TextStyle.Yellow);
        }
    }
}
