using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>A task that covers a requirement. <c>Seen</c> is the requirement as it read at the tick, where there is a receipt.</summary>
internal sealed record CoveringTask(
    Session Session,
    int Order,
    string Task,
    bool IsDone,
    CoveredRequirement? Seen,
    int ReceiptIndex
)
{
    public TaskReference Reference => new(Session.Id.Text, Task);
}
