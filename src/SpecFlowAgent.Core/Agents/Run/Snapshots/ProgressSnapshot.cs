using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Agents.Run.Snapshots;

/// <summary>What the receipts and the state prove at one moment. Progress is the difference between two.</summary>
internal sealed class ProgressSnapshot
{
    public ProgressSnapshot(ProjectView project)
    {
        Project = project;
        Next = NextSteps.For(project);
        Session = project.OpenWork.FirstOrDefault();
        Tasks = Session?.ReadTasks();
        AddBlockedTasks();
        Gates = project.Config.Gates?.ConvertAll(gate => new Gate(gate.Name, gate.Run)) ?? [];

        AddPlanningMilestones();
        AddPhaseStepMilestones();
        foreach (var session in CompletedAndCurrentSessions())
        {
            var evidence = new EvidenceLog(session);
            AddSessionMilestones(session.Id, evidence);
            AddShortcuts(session.Id, evidence);
        }
    }

    public ProjectView Project { get; }

    public NextStep Next { get; }

    /// <summary>The session or quick task in progress.</summary>
    public Session? Session { get; }

    public TaskList? Tasks { get; }

    public List<Milestone> Milestones { get; } = [];

    /// <summary>Waivers, and sessions that count as complete with no passing validation behind them.</summary>
    public List<Shortcut> Shortcuts { get; } = [];

    public List<BlockedTask> Blocked { get; } = [];

    /// <summary>The configured gates, with only their names and commands, so that nothing else is compared.</summary>
    public List<Gate> Gates { get; }

    /// <summary>The open tasks in full. It changes when they are worded or cut differently.</summary>
    public string OpenWork => string.Join('\n', Tasks?.Open.Select(TaskBullet.Full) ?? []);

    public List<SessionId> SessionsCompletedSince(ProgressSnapshot earlier) =>
        [.. Project.Completed.Except(earlier.Project.Completed)];

    /// <summary>
    /// What a person should look at, in the sessions that were completed since and in the one in progress.
    /// </summary>
    public List<string> ReviewsSince(ProgressSnapshot earlier)
    {
        var completed = SessionsCompletedSince(earlier).Select(Project.FindSession);
        var sessions = completed
            .Append(earlier.Session)
            .Append(Session)
            .OfType<Session>()
            .DistinctBy(session => session.Id);
        return [.. sessions.SelectMany(session => ReviewsOf(session).Select(review => $"{session.Id}: {review}"))];
    }

    private static List<string> ReviewsOf(Session session)
    {
        var log = new EvidenceLog(session);
        var reviews = log.LastValidation?.Reviews ?? [];
        var refused = log.OfKind(ReceiptKind.Refusal).Select(refusal => refusal.Task).ToList();
        var drops = log.OfKind(ReceiptKind.Drop)
            .Where(drop => refused.Contains(drop.Task) && log.TickOf(drop.Task ?? "") is null);
        var unsaid = drops.Where(drop =>
            !reviews.Exists(review => review.Contains($": {drop.Task} (", StringComparison.Ordinal))
        );
        return [.. reviews, .. unsaid.Select(drop => $"{drop.Task} was dropped after it was refused: {drop.Why}")];
    }

    private bool WaitsForConfirmation(TaskItem task) =>
        Session is not null
        && task.Confirmations.Count > 0
        && new EvidenceLog(Session).Receipts.FindLast(receipt => receipt.Task == task.Id)
            is { Kind: ReceiptKind.Refusal, Confirm: not null };

    private void AddBlockedTasks()
    {
        foreach (var task in Tasks?.Open ?? [])
        {
            if (WaitsForConfirmation(task))
            {
                Blocked.Add(
                    new BlockedTask(task.Id, $"Confirm: {string.Join("; ", task.Confirmations)}")
                    {
                        NeedsConfirmation = true,
                    }
                );
            }

            if (task.BlockedReason is { } reason)
            {
                Blocked.Add(new BlockedTask(task.Id, reason));
            }
        }
    }

    private void AddPlanningMilestones()
    {
        foreach (var phase in Project.Phases.Where(phase => phase.Folder?.Stubs.Count > 0))
        {
            Milestones.Add(new Milestone.PlannedPhase(phase.Number));
        }

        if (Project.Current is { } current && Next.Step != WorkflowStep.PlanSession)
        {
            Milestones.Add(new Milestone.PlannedSession(current.Id.Text));
        }

        foreach (var track in Project.QuickTracks)
        {
            Milestones.Add(new Milestone.ReachedQuickStep(track.Name, track.Step));
        }
    }

    private void AddPhaseStepMilestones()
    {
        var lastComplete = Project.Phases.FindLast(phase => phase.Status == Progress.Complete);
        if (lastComplete is null || Session is not null)
        {
            return;
        }

        foreach (var step in PhaseSteps.All.Except(PhaseSteps.Pending(Project)))
        {
            Milestones.Add(new Milestone.FinishedPhaseStep(lastComplete.Number, step));
        }
    }

    private IEnumerable<Session> CompletedAndCurrentSessions()
    {
        var sessions = Project.Completed.Select(id => Project.FindSession(id) ?? Project.SessionAt(id));
        if (Session is not null)
        {
            sessions = sessions.Append(Session);
        }

        return sessions.Distinct();
    }

    private void AddSessionMilestones(SessionId id, EvidenceLog evidence)
    {
        foreach (var tick in evidence.OfKind(ReceiptKind.Tick))
        {
            var task = tick.Task ?? "";
            var stillHolds = ReferenceEquals(evidence.TickOf(task), tick);
            if (stillHolds)
            {
                Milestones.Add(new Milestone.TickedTask(id.Text, task));
            }
        }

        if (!evidence.IsValidated)
        {
            return;
        }

        Milestones.Add(new Milestone.ValidatedSession(id.Text));
        if (Project.IsCompleted(id))
        {
            Milestones.Add(new Milestone.CompletedSession(id.Text));
        }
    }

    private void AddShortcuts(SessionId id, EvidenceLog evidence)
    {
        foreach (var waiver in evidence.Waivers().Where(waiver => waiver.Inherited != true))
        {
            Shortcuts.Add(new Shortcut.WaivedCheck(id.Text, waiver.Name, waiver.Why));
        }

        if (Project.IsCompleted(id) && !evidence.IsValidated)
        {
            Shortcuts.Add(new Shortcut.UnvalidatedCompletion(id.Text));
        }
    }
}
