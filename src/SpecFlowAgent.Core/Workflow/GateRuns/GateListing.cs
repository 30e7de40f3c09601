using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>What <c>spec gates list</c>, <c>add</c> and <c>remove</c> return.</summary>
internal sealed record GateListing(List<Gate> Gates);
