namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>What <c>phase skip</c> and <c>phase done</c> return: the steps between phases that are left.</summary>
internal sealed record PendingSteps(List<WorkflowStep> Pending, NextStep Next);
