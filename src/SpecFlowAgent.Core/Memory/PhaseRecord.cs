namespace SpecFlowAgent.Core.Memory;

internal sealed record PhaseRecord(
    int Phase,
    List<PhaseEvent> Events,
    List<string> SecurityReports,
    List<MemoryItem> Items
);
