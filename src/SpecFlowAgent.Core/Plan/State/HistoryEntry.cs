namespace SpecFlowAgent.Core.Plan.State;

internal sealed record HistoryEntry(string? Date, string? Session, HistoryStatus? Status);
