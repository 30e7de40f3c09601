namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>A session of a <see cref="PlannedPhase"/>. <c>Stub</c> is the path of its stub.</summary>
internal sealed record PlannedSession(string Id, string Title, string Stub);
