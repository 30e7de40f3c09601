namespace SpecFlowAgent.Core.Workflow.Phases;

internal sealed record PendingSteps(List<string> Pending, NextStep Next);
