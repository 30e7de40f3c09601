using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>A task that covers a requirement.</summary>
/// <param name="Session">The task's session.</param>
/// <param name="SessionIndex">The position of that session among those of the plan.</param>
/// <param name="TaskId">The task's id.</param>
/// <param name="IsDone">Whether its box is ticked.</param>
/// <param name="RequirementAtTick">The requirement as it read at the tick, where there is a receipt.</param>
/// <param name="ReceiptIndex">The position of the tick's receipt in the session's log; -1 without one.</param>
internal sealed record CoveringTask(
    Session Session,
    int SessionIndex,
    string TaskId,
    bool IsDone,
    CoveredRequirement? RequirementAtTick,
    int ReceiptIndex
)
{
    public TaskReference Reference => new(Session.Id.Text, TaskId);
}
