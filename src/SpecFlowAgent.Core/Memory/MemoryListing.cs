using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Memory;

/// <summary>What <c>spec memory list</c> and <c>spec memory search</c> return.</summary>
internal sealed record MemoryListing(List<MemoryItem> Items);
