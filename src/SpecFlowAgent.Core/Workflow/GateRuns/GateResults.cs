namespace SpecFlowAgent.Core.Workflow.GateRuns;

internal sealed record GateResults(string Result, List<GateResult> Gates);
