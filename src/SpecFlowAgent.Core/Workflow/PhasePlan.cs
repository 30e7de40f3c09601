using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>A session as it is planned, before it has a stub.</summary>
internal sealed record SessionPlan(string Title)
{
    public string? Objective { get; init; }

    public List<string> Scope { get; init; } = [];

    public List<string> OutOfScope { get; init; } = [];

    /// <summary>Session ids, or the title or number of another session of the same plan. Anything else is kept as prose.</summary>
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

internal sealed record PhasePlan(string Name, List<SessionPlan> Sessions)
{
    public string? Description { get; init; }

    public List<string> Objectives { get; init; } = [];

    /// <param name="text">The plan file.</param>
    /// <param name="name">A name from the command line, which wins over the file's.</param>
    public static PhasePlan Read(TextFile text, string? name)
    {
        var file = new JsonFile(text, "plan-schema", "Correct it; `spec schema plan` prints what is allowed.");
        Schemas.Require("plan", file);
        var root = file.Root;
        return new(
            name ?? file.String(root["name"]) ?? throw file.Error(root, "'name' is missing."),
            file.Array(root["sessions"]).ConvertAll(session => ReadSession(file, session))
        )
        {
            Description = file.String(root["description"]),
            Objectives = file.Strings(root["objectives"]),
        };
    }

    private static SessionPlan ReadSession(JsonFile file, JsonSpan session) =>
        new(file.String(session["title"]) ?? "")
        {
            Objective = file.String(session["objective"]),
            Scope = file.Strings(session["scope"]),
            OutOfScope = file.Strings(session["out_of_scope"]),
            Prerequisites = [.. file.Array(session["prerequisites"]).Select(item => item.Scalar).OfType<string>()],
            Deliverables = file.Strings(session["deliverables"]),
            SuccessCriteria = file.Strings(session["success_criteria"]),
            Requirements = file.Strings(session["requirements"]),
            Packages = file.Strings(session["packages"]),
            EstimatedTasks = session["estimated_tasks"]?.Scalar,
            EstimatedDuration = file.String(session["estimated_duration"]),
        };
}
