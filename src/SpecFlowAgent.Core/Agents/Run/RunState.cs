using SpecFlowAgent.Core.Agents.Run.Snapshots;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>Where a run stands between two steps: all that <see cref="StopRules"/> decides by.</summary>
internal sealed record RunState
{
    /// <summary>The project when the run started.</summary>
    public required ProgressSnapshot Start { get; init; }

    /// <summary>The project before the last step; the same as <see cref="Now"/> until a step is taken.</summary>
    public required ProgressSnapshot Before { get; init; }

    public required ProgressSnapshot Now { get; init; }

    /// <summary>The shortcuts of this run or an earlier one that still stand, and that nobody accepted.</summary>
    public required List<Shortcut> Unaccepted { get; init; }

    /// <summary>How the agent ended in the last step; null before the first.</summary>
    public required AgentExit? LastExit { get; init; }

    public required List<RunStep> Steps { get; init; }

    /// <summary>How many steps in a row have made no progress.</summary>
    public required int Stalls { get; init; }

    /// <summary>Null if there is no time limit.</summary>
    public required TimeSpan? TimeLeft { get; init; }
}
