using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run.Snapshots;

/// <summary>Something that was achieved. A step makes progress if it reaches one that is new to the run.</summary>
internal abstract record Milestone
{
    public abstract string Description { get; }

    public sealed record PlannedPhase(int Phase) : Milestone
    {
        public override string Description => $"planned phase {Phase:00}";
    }

    public sealed record PlannedSession(string SessionId) : Milestone
    {
        public override string Description => $"planned {SessionId}";
    }

    public sealed record TickedTask(string SessionId, string TaskId) : Milestone
    {
        public override string Description => $"ticked {TaskId} of {SessionId}";
    }

    public sealed record ValidatedSession(string SessionId) : Milestone
    {
        public override string Description => $"validated {SessionId}";
    }

    public sealed record CompletedSession(string SessionId) : Milestone
    {
        public override string Description => $"completed {SessionId}";
    }

    /// <summary>One of the steps between two phases was done or skipped.</summary>
    public sealed record FinishedPhaseStep(int Phase, WorkflowStep Step) : Milestone
    {
        public override string Description => $"{Step.ToName()} after phase {Phase:00}";
    }

    public sealed record ReachedQuickStep(string Track, string Step) : Milestone
    {
        public override string Description => $"reached {Step} in {Track}";
    }

    /// <summary>The open work was rewritten. Doing so again is only new once the count of milestones differs.</summary>
    public sealed record Replanned(int MilestoneCount) : Milestone
    {
        public override string Description => "replanned the stuck work";
    }
}
