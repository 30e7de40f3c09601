namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>How <c>spec run</c> was asked to run. Exactly one of <c>Agent</c> and <c>Command</c> is set.</summary>
internal sealed record RunOptions(string? Agent, string? Command)
{
    public static readonly TimeSpan DefaultStepLimit = TimeSpan.FromHours(1);

    /// <summary>Null for the whole plan.</summary>
    public RunUntil? Until { get; init; }

    public int? MaxSteps { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public TimeSpan StepLimit { get; init; }

    /// <summary>The beginnings of commands that the agent may run, besides spec and the gates.</summary>
    public List<string> Allow { get; init; } = [];

    public List<string> AgentArguments { get; init; } = [];

    public bool SkipPermissions { get; init; }

    public bool AcceptWaivers { get; init; }

    /// <summary>How many sessions may run side by side, each in a worktree; null for one at a time, here.</summary>
    public int? Parallel { get; init; }

    /// <summary>Whether a parallel run goes on without claims.</summary>
    public bool IsUnclaimed { get; init; }

    /// <summary>Further variables for the agent.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>Whether each completed session is committed.</summary>
    public bool Commit { get; init; }
}
