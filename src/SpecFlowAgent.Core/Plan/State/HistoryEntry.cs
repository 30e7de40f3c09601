namespace SpecFlowAgent.Core.Plan.State;

/// <summary>An event in the history of <c>state.json</c>. What is missing or not understood is null.</summary>
internal sealed record HistoryEntry(string? Date, string? Session, HistoryStatus? Status);
