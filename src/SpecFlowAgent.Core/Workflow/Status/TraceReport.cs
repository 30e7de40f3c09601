namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>What <c>spec trace</c> returns.</summary>
internal sealed record TraceReport(List<RequirementStatus> Requirements);
