using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary>What <c>spec carryforward</c> returns: what happened in a phase, and what is remembered so far.</summary>
internal sealed record PhaseRecord(
    int Phase,
    List<PhaseEvent> Events,
    List<string> SecurityReports,
    List<MemoryItem> Items
);
