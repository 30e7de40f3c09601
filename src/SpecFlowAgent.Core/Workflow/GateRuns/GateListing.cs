using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

internal sealed record GateListing(List<Gate> Gates);
