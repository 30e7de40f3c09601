namespace SpecFlowAgent.Core.Agents.Run.Snapshots;

/// <summary>An open task that waits for a person.</summary>
internal sealed record BlockedTask(string Id, string Reason)
{
    /// <summary>Whether its work is done, and only a person's look is missing.</summary>
    public bool NeedsConfirmation { get; init; }
}
