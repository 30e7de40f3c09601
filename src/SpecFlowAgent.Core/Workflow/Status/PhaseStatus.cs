using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>A phase in <c>spec status</c>, with its sessions counted.</summary>
internal sealed record PhaseStatus(int Number, string Name, Progress Status, int Completed, int Total);
