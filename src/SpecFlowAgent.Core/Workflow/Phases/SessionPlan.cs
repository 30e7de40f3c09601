namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>A session as it is planned, before it has a stub.</summary>
internal sealed record SessionPlan(string Title)
{
    public string? Objective { get; init; }

    public List<string> Scope { get; init; } = [];

    public List<string> OutOfScope { get; init; } = [];

    /// <summary>
    /// Session ids, or the title or number of another session of the same plan. Anything else is kept as prose.
    /// </summary>
    public List<string> Prerequisites { get; init; } = [];

    public List<string> Deliverables { get; init; } = [];

    public List<string> SuccessCriteria { get; init; } = [];

    public List<string> Requirements { get; init; } = [];

    public List<string> Packages { get; init; } = [];

    public string? EstimatedTasks { get; init; }

    public string? EstimatedDuration { get; init; }

    /// <summary>Task lines that a split hands on.</summary>
    public List<string> CarriedTasks { get; init; } = [];
}
