using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>A feature of spec-kit, a change of OpenSpec, or a plan of stato.</summary>
/// <param name="Session">Its title, objective and scope, as a session of ours.</param>
/// <param name="Origin">The file that it came from.</param>
/// <param name="Tasks">Its tasks, in order.</param>
internal sealed record ForeignPlan(SessionPlan Session, string Origin, List<ForeignTask> Tasks)
{
    public bool IsDone => Tasks.TrueForAll(task => task.IsDone);

    public bool IsStarted => Tasks.Exists(task => task.IsDone);
}
