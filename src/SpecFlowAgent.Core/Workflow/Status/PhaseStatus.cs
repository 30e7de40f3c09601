namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record PhaseStatus(int Number, string Name, string Status, int Completed, int Total);
