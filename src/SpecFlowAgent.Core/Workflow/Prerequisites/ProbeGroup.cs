namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>The probes of one section of the report, by name. <c>Type</c> is the section's label.</summary>
internal sealed record ProbeGroup(string Type, Dictionary<string, Probe> Probes);
