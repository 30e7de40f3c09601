namespace SpecFlowAgent.Core.Memory;

internal sealed record MemoryChange(MemoryItem Item, string Outcome, List<string> Remarks);
