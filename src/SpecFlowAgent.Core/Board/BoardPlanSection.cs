using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Board;

/// <summary>Turns a <see cref="BoardPlan"/> into the values for the "Plan" section of the page.</summary>
internal static class BoardPlanSection
{
    private const string ArchivedBadge = "archived";

    /// <summary>The page draws no progress bar for a negative count.</summary>
    private const int NoProgressBar = -1;

    /// <summary>One model for each phase, and a last one for the sessions outside the plan.</summary>
    public static List<TemplateModel> Describe(BoardPlan plan)
    {
        var phases = plan.Phases.ConvertAll(DescribePhase);
        if (plan.ArchivedSessions.Count > 0)
        {
            phases.Add(DescribeArchive(plan.ArchivedSessions));
        }

        return phases;
    }

    private static TemplateModel DescribePhase(BoardPhase phase) =>
        new()
        {
            ["label"] = $"Phase {phase.Number:00}",
            ["name"] = phase.Name,
            ["status"] = BadgeOf(phase.Status),
            ["open"] = phase.IsCurrent,
            ["done"] = phase.Sessions.Count(session => session.IsComplete),
            ["sessions"] = phase.Sessions.ConvertAll(DescribeSession),
        };

    private static TemplateModel DescribeArchive(List<BoardSession> sessions) =>
        new()
        {
            ["label"] = "Archive",
            ["name"] = "Outside the plan, and not counted",
            ["status"] = ArchivedBadge,
            ["open"] = false,
            ["done"] = NoProgressBar,
            ["sessions"] = sessions.ConvertAll(DescribeSession),
        };

    private static TemplateModel DescribeSession(BoardSession session)
    {
        var isInPlan = session.Status is not null;
        var waivers = session.LastValidation?.Waivers ?? [];
        return new TemplateModel
        {
            // Several archived attempts may share a session's id, but not its folder.
            ["id"] = isInPlan ? session.Id.Text : session.Path,
            ["label"] = isInPlan ? session.Id.Label : session.Id.Tag,
            ["title"] = session.StubTitle ?? session.Id.Name.Replace('-', ' '),
            ["status"] = session.Status is { } status ? BadgeOf(status) : ArchivedBadge,
            ["open"] = session.IsCurrent,
            ["done"] = session.Count.Done,
            ["total"] = session.Count.Total,
            ["verdict"] = DescribeValidation(session),
            ["waivers"] = waivers.ConvertAll(waiver => $"{waiver.Name}: {waiver.Why}"),
            ["tasks"] = session.Tasks.ConvertAll(DescribeTask),
        };
    }

    private static string DescribeValidation(BoardSession session)
    {
        if (session.LastValidation is { } validation)
        {
            var runs = validation.Runs ?? [];
            var gates = string.Join("; ", runs.Select(DescribeGateRun));
            return $"Last validation: {validation.Result?.ToName()}. {gates}";
        }

        if (session.StatedVerdict is { } stated)
        {
            return $"Its validation says {stated.ToName()}, with no receipt.";
        }

        return "";
    }

    private static string DescribeGateRun(RunRecord run)
    {
        if (run.Tests is { } tests)
        {
            return $"{run.Name}: {tests}";
        }

        var outcome = run.Passed ? "passed" : "failed";
        return $"{run.Name}: {outcome}";
    }

    private static TemplateModel DescribeTask(BoardTask task) =>
        new()
        {
            ["id"] = task.Id,
            ["status"] = task.Tick?.Evidence.ToName() ?? task.State.ToName(),
            ["text"] = HtmlPage.Spans(task.Text),
            ["detail"] = HtmlPage.Spans(DetailOf(task)),
        };

    /// <summary>The line below a task, in Markdown: why it is as it is, or the commands that checked it.</summary>
    private static string DetailOf(BoardTask task)
    {
        if (task.Tick is not { } tick)
        {
            return task.Why ?? "";
        }

        return tick.WaiverReason ?? string.Join("; ", tick.Runs.Select(DescribeCheckRun));
    }

    private static string DescribeCheckRun(RunRecord run)
    {
        var command = MarkdownText.InlineCode(run.Command);
        return run.Tests is null ? command : $"{command} ({run.Tests})";
    }

    private static string BadgeOf(Progress progress) => progress.InMarkdown().ToLowerInvariant();
}
