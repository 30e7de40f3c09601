namespace SpecFlowAgent.Core.Agents.Run.Snapshots;

/// <summary>An open task that waits for a person.</summary>
internal sealed record BlockedTask(string Id, string Reason);
