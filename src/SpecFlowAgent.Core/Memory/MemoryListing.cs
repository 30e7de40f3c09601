namespace SpecFlowAgent.Core.Memory;

internal sealed record MemoryListing(List<MemoryItem> Items);
