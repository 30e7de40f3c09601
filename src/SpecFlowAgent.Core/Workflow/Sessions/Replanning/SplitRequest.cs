namespace SpecFlowAgent.Core.Workflow.Sessions.Replanning;

/// <summary>What <c>session split</c> was asked for. With no task named, the list's second half moves.</summary>
/// <param name="Title">The new session's title.</param>
/// <param name="FirstTaskId">The task from which on all open ones move.</param>
/// <param name="TaskIds">Single tasks that move.</param>
internal sealed record SplitRequest(string? Title, string? FirstTaskId, List<string> TaskIds);
