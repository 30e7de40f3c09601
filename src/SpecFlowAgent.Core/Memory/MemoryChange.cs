using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Memory;

/// <summary>What <c>spec memory add</c>, <c>resolve</c>, <c>on</c> and <c>off</c> return.</summary>
internal sealed record MemoryChange(MemoryItem Item, MemoryOutcome Outcome, List<string> Remarks);
