using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Loop;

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

/// <summary>One call of the agent. <c>Progress</c> is what the books gained by it; <c>ExitCode</c> is null after a time-out.</summary>
internal sealed record RunStep(int Number, string Role, string Step, List<string> Progress, int? ExitCode, string Log);

/// <summary>Why a run ended. <c>Fix</c> is set when it needs a person, and only then is it a failure.</summary>
internal sealed record Ending(string Outcome, string Reason, string? Fix = null);

internal sealed record RunResult(
    string Outcome,
    string Reason,
    string? Fix,
    List<string> Permissions,
    List<RunStep> Steps,
    string? Handover,
    NextStep Next
);

internal sealed record RunPreview(string Command, List<string> Permissions, string Role, string Step, string Prompt);
