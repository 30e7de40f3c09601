namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>A probe that failed, as <c>prereqs</c> lists it: its group, its name and what is wrong.</summary>
internal sealed record PrerequisiteIssue(string Type, string Name, string Message);
