namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record ListedProject(string Name, string Path);
