namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record UpcomingSession(string Id, string Title);
