using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Handovers;

/// <summary>The second half of a handover, a method for each heading: what is done, and what is left.</summary>
internal sealed class ProgressParts(BriefFacts facts, WorkTree tree)
{
    private readonly ProjectView project = facts.Project;
    private readonly string tasksPath = facts.Session?.TasksPath ?? "";

    public List<BriefPart> All() => [.. CurrentState(), .. NotDone(), .. YourTask()];

    private static string IdsOf(List<TaskItem> tasks) => string.Join(", ", tasks.Select(task => task.Id));

    private List<BriefPart> CurrentState()
    {
        const string Group = HandoverHeadings.CurrentState;
        List<BriefPart> parts = [new(Group, facts.State()), .. FinishedWork()];
        foreach (var line in UncommittedWork.Describe(facts, tree))
        {
            parts.Add(new BriefPart(Group, $"- {line}", HandoverPriority.UncommittedWork, "`git status`"));
        }

        var failure = facts.LastFailure();
        if (failure.Length > 0)
        {
            var source = facts.Session?.EvidencePath ?? "";
            parts.Add(new BriefPart(Group, $"Last failure: {failure}", HandoverPriority.LastFailure, source));
        }

        var agentLog = facts.ReadDocument("sources/last-agent-log.md");
        parts.AddRange(DocumentParts.Sections(agentLog, Group, _ => HandoverPriority.LastAgentLog));
        return parts;
    }

    private IEnumerable<BriefPart> FinishedWork()
    {
        const string Group = HandoverHeadings.CurrentState;
        if (project.Completed.Count > 0)
        {
            var sessions = Words.Quantity(project.Completed.Count, "session");
            yield return new BriefPart(Group, $"- {sessions} complete; the last was {project.Completed[^1]}.");
        }

        var doneTasks = facts.Tasks?.Tasks.FindAll(task => task.IsDone) ?? [];
        if (doneTasks.Count > 0)
        {
            yield return new BriefPart(Group, $"- Done in this session: {IdsOf(doneTasks)}.");
        }

        foreach (var track in project.QuickTracks.Where(track => track.Stage == QuickStage.Done))
        {
            var text = $"- Done outside the plan: {track.Title}";
            yield return new BriefPart(Group, text, HandoverPriority.DoneQuickTask, "`spec quick list`");
        }

        foreach (var task in doneTasks)
        {
            yield return new BriefPart(Group, $"- Done: {task.Id} {task.Text}", HandoverPriority.DoneTask, tasksPath);
        }
    }

    private List<BriefPart> NotDone() => [.. OpenTasks(), .. PlannedSessions(), .. OpenQuestions()];

    private IEnumerable<BriefPart> OpenTasks()
    {
        const string Group = HandoverHeadings.NotDone;
        var openTasks = facts.Tasks?.Open ?? [];
        if (openTasks.Count > 0)
        {
            yield return new BriefPart(Group, $"- Open in this session: {IdsOf(openTasks)}.");
        }

        foreach (var (index, task) in openTasks.Where(task => task != facts.Task).Index())
        {
            var byPosition = HandoverPriority.FirstOpenTask - (index * HandoverPriority.OpenTaskStep);
            var priority = task.BlockedReason is null ? byPosition : HandoverPriority.BlockedTask;
            yield return new BriefPart(Group, TaskBullet.OneLine(task), priority, tasksPath);
        }
    }

    private IEnumerable<BriefPart> PlannedSessions()
    {
        const string Group = HandoverHeadings.NotDone;
        foreach (var stub in PlanOrder.OpenStubs(project).Where(stub => stub.Id.Slot != facts.Session?.Id.Slot))
        {
            var text = $"- Planned: session {stub.Id.Label} of phase {stub.Id.Phase:00}: {stub.Title}";
            yield return new BriefPart(Group, text, HandoverPriority.PlannedSession, "`spec status`");
        }
    }

    private List<BriefPart> OpenQuestions()
    {
        var questions = facts.Remembered(HandoverHeadings.NotDone, HandoverPriority.OpenQuestion, MemoryKinds.Question);
        return questions.ConvertAll(part => part with { Text = "- Open question:" + part.Text["-".Length..] });
    }

    private IEnumerable<BriefPart> YourTask()
    {
        const string Group = HandoverHeadings.YourTask;
        if (facts.Task is { } task)
        {
            yield return new BriefPart(Group, TaskBullet.Full(task));
        }
        else
        {
            yield return new BriefPart(Group, $"{facts.Next.Reason} The step is {facts.Next.Step.ToName()}.");
        }

        if (facts.Stub is { } stub && stub.Section("Objective") is { Length: > 0 } objective)
        {
            var text = $"The session's objective: {objective}";
            yield return new BriefPart(Group, text, HandoverPriority.Objective, stub.Path);
        }
    }
}
