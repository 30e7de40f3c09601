namespace SpecFlowAgent.Core.Plan.State;

/// <summary>A phase in <c>state.json</c>. <c>Key</c> is its number as the file spells it.</summary>
internal sealed record PhaseEntry(int Number, string Key, string Name, string Status, int SessionCount, int Line);
