namespace SpecFlowAgent.Core.Workflow.Phases;

internal sealed record PendingSteps(List<WorkflowStep> Pending, NextStep Next);
