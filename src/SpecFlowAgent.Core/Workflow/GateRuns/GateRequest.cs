namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>What <c>gates add</c> was given. A setting that is null stays as it is, or gets its default.</summary>
internal sealed record GateRequest(string Name, string Run)
{
    public string? Cwd { get; init; }

    public string? Package { get; init; }

    public string? Results { get; init; }

    public int? TimeoutSeconds { get; init; }
}
