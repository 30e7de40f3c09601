using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary>What <c>spec carryforward</c> returns with <c>--from</c> or <c>--trim</c>: how memory changed.</summary>
internal sealed record CarryForwardResult(
    int Phase,
    List<MemoryItem> Added,
    List<MemoryItem> Resolved,
    int ArchivedLines,
    NextStep Next
);
