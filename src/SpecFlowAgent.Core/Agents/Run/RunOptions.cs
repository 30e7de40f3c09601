namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>How <c>spec run</c> was asked to run. Exactly one of <c>Agent</c> and <c>Command</c> is set.</summary>
internal sealed record RunOptions(string? Agent, string? Command)
{
    /// <summary>"session", "phase", or null for the whole plan.</summary>
    public string? Until { get; init; }

    public int? MaxSteps { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public TimeSpan StepLimit { get; init; }

    public List<string> Allow { get; init; } = [];

    public List<string> AgentArguments { get; init; } = [];

    public bool SkipPermissions { get; init; }

    public bool AcceptWaivers { get; init; }

    public bool Commit { get; init; }
}
