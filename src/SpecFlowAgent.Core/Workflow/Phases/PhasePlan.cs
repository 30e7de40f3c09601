using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>A phase as <c>phase new</c> is given it, on the command line or in a plan file.</summary>
internal sealed record PhasePlan(string Name, List<SessionPlan> Sessions)
{
    public string? Description { get; init; }

    public List<string> Objectives { get; init; } = [];

    /// <param name="text">The plan file.</param>
    /// <param name="name">A name from the command line, which wins over the file's.</param>
    public static PhasePlan Read(TextFile text, string? name)
    {
        var file = new JsonFile(text, "plan-schema", "Correct it; `spec schema plan` prints what is allowed.");
        JsonSchemas.Require("plan", file);

        var root = file.Root;
        var phaseName = name ?? file.String(root["name"]) ?? throw file.Error(root, "'name' is missing.");
        var sessions = file.Array(root["sessions"]).ConvertAll(session => ReadSession(file, session));
        return new PhasePlan(phaseName, sessions)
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
