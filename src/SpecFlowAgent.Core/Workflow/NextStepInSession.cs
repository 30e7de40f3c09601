using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>
/// The next step while a session is current. Each situation gives its step, or null if the session is not in it.
/// </summary>
internal static class NextStepInSession
{
    public static NextStep For(ProjectView project, Session session)
    {
        if (project.IsCompleted(session.Id))
        {
            return NextStep.Adopt(session.Id, $"{session.Id} is listed as completed but is still the current session.");
        }

        if (session.ReadTasks() is not { } list)
        {
            return new NextStep(WorkflowStep.PlanSession, "spec session start", $"{session.Id} has no task list yet.");
        }

        return PlanIsUnfinished(session, list)
            ?? TaskIsReady(list)
            ?? EveryOpenTaskWaits(list)
            ?? EveryTaskIsTicked(session);
    }

    private static NextStep? PlanIsUnfinished(Session session, TaskList list)
    {
        // Once work has begun, a placeholder no longer sends the session back to planning.
        var isUnwritten = list.Tasks.TrueForAll(task => task.IsOpen) && HasPlaceholder(session, list);
        if (list.Problems.FirstOrDefault() is { } problem)
        {
            return FinishPlan($"{session.TasksPath}:{problem.Line}: {problem.Message}");
        }

        if (list.Count.Total == 0 || isUnwritten)
        {
            return FinishPlan($"The plan of {session.Id} is not finished.");
        }

        return null;
    }

    private static NextStep? TaskIsReady(TaskList list)
    {
        if (list.Next is not { } next)
        {
            return null;
        }

        var reason = $"{list.Open.Count} of {Words.Quantity(list.Count.Total, "task")} to go; {next.Id} is next.";
        return new NextStep(WorkflowStep.Implement, "spec task next", reason);
    }

    private static NextStep? EveryOpenTaskWaits(TaskList list)
    {
        var open = list.Open;
        if (open.Count == 0)
        {
            return null;
        }

        var waiting = open.Find(task => task.BlockedReason is not null) ?? open[0];
        var obstacle = waiting.BlockedReason ?? "its After line";
        var reason = $"Every open task is blocked or waits for another. {waiting.Id}: {obstacle}";
        return new NextStep(WorkflowStep.Implement, "spec task list", reason);
    }

    private static NextStep EveryTaskIsTicked(Session session)
    {
        var verdict = session.ReadVerdict();
        if (verdict == Verdict.Pass && new EvidenceLog(session).IsValidated)
        {
            var reason = $"{session.Id} has passed validation.";
            return new NextStep(WorkflowStep.UpdatePrd, "spec session complete --commit", reason);
        }

        if (verdict == Verdict.Fail)
        {
            return Validate("The last validation failed.");
        }

        return Validate("Every task is ticked; the session is not validated yet.");
    }

    private static bool HasPlaceholder(Session session, TaskList list)
    {
        MarkdownFile?[] files = [list.File, session.ReadSpec()];
        return files.OfType<MarkdownFile>().Any(file => TemplateRenderer.FindPlaceholderLines(file).Any());
    }

    private static NextStep FinishPlan(string reason) => new(WorkflowStep.PlanSession, "spec session ready", reason);

    private static NextStep Validate(string reason) => new(WorkflowStep.Validate, "spec validate", reason);
}
