namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record AnalyzedPhase(int Number, string Name, string Status, int SessionCount);
