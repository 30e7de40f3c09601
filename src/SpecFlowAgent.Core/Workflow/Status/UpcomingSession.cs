namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>A planned session that is still to come, in <c>spec status</c>.</summary>
internal sealed record UpcomingSession(string Id, string Title);
