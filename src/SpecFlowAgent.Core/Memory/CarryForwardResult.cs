using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Memory;

internal sealed record CarryForwardResult(
    int Phase,
    List<MemoryItem> Added,
    List<MemoryItem> Resolved,
    int ArchivedLines,
    NextStep Next
);
