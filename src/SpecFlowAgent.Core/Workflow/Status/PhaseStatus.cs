using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record PhaseStatus(int Number, string Name, Progress Status, int Completed, int Total);
