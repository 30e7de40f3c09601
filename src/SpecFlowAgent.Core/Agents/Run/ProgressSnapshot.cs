using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>What the receipts and the state prove at one moment. Progress is the difference between two of these.</summary>
internal sealed class ProgressSnapshot
{
    public ProgressSnapshot(ProjectView project)
    {
        (Project, Next) = (project, NextSteps.For(project));
        Session = project.Current ?? project.Quick?.AsSession(project.Files);
        Tasks = Session?.ReadTasks();
        Blocked =
        [
            .. Tasks?.Open.Where(task => task.Blocked is not null).Select(task => $"{task.Id}: {task.Blocked}") ?? [],
        ];
        Gates = [.. project.Config.Gates?.Select(gate => $"{gate.Name}: {gate.Run}") ?? []];
        Milestones.AddRange(
            project
                .Phases.Where(phase => phase.Folder?.Stubs.Count > 0)
                .Select(phase => $"planned phase {phase.Number:00}")
        );
        Milestones.AddRange(
            project.Current is { } current && Next.Step != WorkflowStep.PlanSession ? [$"planned {current.Id}"] : []
        );
        Milestones.AddRange(project.Tracks.Select(track => $"reached {track.Step} in {track.Name}"));
        Milestones.AddRange(
            project.Phases.FindLast(phase => phase.Status == Progress.Complete) is { } last && Session is null
                ? PhaseSteps
                    .All.Except(PhaseSteps.Pending(project))
                    .Select(step => $"{step.ToName()} after phase {last.Number:00}")
                : []
        );
        foreach (
            var session in project
                .Completed.Select(id => project.FindSession(id) ?? project.SessionAt(id))
                .Concat(Session is null ? [] : [Session])
                .Distinct()
        )
        {
            Weigh(session);
        }
    }

    public ProjectView Project { get; }

    public NextStep Next { get; }

    public Session? Session { get; }

    public TaskList? Tasks { get; }

    public List<string> Milestones { get; } = [];

    /// <summary>Waivers, and sessions that count as complete with no passing validation behind them.</summary>
    public List<string> Shortcuts { get; } = [];

    public List<string> Blocked { get; }

    public List<string> Gates { get; }

    /// <summary>Changes when the open work is worded or cut differently.</summary>
    public string Plan => string.Join('\n', Tasks?.Open.Select(BriefFacts.InFull) ?? []);

    private void Weigh(Session session)
    {
        var (log, isComplete) = (new EvidenceLog(session), Project.IsCompleted(session.Id));
        Milestones.AddRange(
            log.OfKind(ReceiptKind.Tick)
                .Where(tick => ReferenceEquals(log.TickOf(tick.Task ?? ""), tick))
                .Select(tick => $"ticked {tick.Task} of {session.Id}")
        );
        Milestones.AddRange(
            !log.IsValidated ? []
            : isComplete ? [$"validated {session.Id}", $"completed {session.Id}"]
            : [$"validated {session.Id}"]
        );
        Shortcuts.AddRange(log.Waivers().Select(waiver => $"{session.Id}: {waiver.Name} was waived ({waiver.Why})"));
        Shortcuts.AddRange(
            isComplete && !log.IsValidated ? [$"{session.Id} is listed as complete without a passing validation"] : []
        );
    }
}
