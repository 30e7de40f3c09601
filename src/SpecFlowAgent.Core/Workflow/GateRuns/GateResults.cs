using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

internal sealed record GateResults(Verdict Result, List<GateResult> Gates);
