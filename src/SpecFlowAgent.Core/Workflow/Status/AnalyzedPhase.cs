namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>A phase in <c>spec analyze</c>. <c>Status</c> is as <c>state.json</c> spells it.</summary>
internal sealed record AnalyzedPhase(int Number, string Name, string Status, int SessionCount);
