using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>What <c>spec gates run</c> returns.</summary>
internal sealed record GateResults(Verdict Result, List<GateResult> Gates);
