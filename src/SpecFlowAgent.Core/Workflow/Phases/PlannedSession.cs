namespace SpecFlowAgent.Core.Workflow.Phases;

internal sealed record PlannedSession(string Id, string Title, string Stub);
