namespace SpecFlowAgent.Core.Workflow.Prerequisites;

internal sealed record PrerequisiteIssue(string Type, string Name, string Message);
