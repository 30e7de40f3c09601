using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Agents.Run.Snapshots;

/// <summary>A way round a check. One that the agent takes stops the run, unless waivers are accepted.</summary>
internal abstract record Shortcut
{
    /// <summary>What <see cref="UnacceptedShortcuts"/> stores and matches.</summary>
    public abstract string Key { get; }

    public abstract string Description { get; }

    public sealed record WaivedCheck(string SessionId, string Name, string Why) : Shortcut
    {
        public override string Key => $"waiver {SessionId} {Name} {Why}";

        public override string Description => $"{SessionId}: {Name} was waived ({Why})";
    }

    public sealed record UnvalidatedCompletion(string SessionId) : Shortcut
    {
        public override string Key => $"unvalidated {SessionId}";

        public override string Description => $"{SessionId} is listed as complete without a passing validation";
    }

    /// <param name="Gate">The gate as it was.</param>
    public sealed record ChangedGate(Gate Gate) : Shortcut
    {
        public override string Key => $"gate {Gate.Name} {Gate.Run}";

        public override string Description => $"The gate '{Gate.Name}: {Gate.Run}' was changed or removed";
    }
}
