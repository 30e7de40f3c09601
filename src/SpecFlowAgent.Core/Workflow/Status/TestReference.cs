namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record TestReference(string File, int Line, string Name);
