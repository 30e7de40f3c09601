namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record TraceReport(List<RequirementStatus> Requirements);
