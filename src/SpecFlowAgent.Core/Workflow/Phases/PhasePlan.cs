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
        JsonSchemas.RequireValid("plan", file);

        var root = file.Root;
        var phaseName = name ?? file.GetString(root["name"]) ?? throw file.ErrorAt(root, "'name' is missing.");
        var sessions = file.GetItems(root["sessions"]).ConvertAll(session => ReadSession(file, session));
        return new PhasePlan(phaseName, sessions)
        {
            Description = file.GetString(root["description"]),
            Objectives = file.GetStrings(root["objectives"]),
        };
    }

    private static SessionPlan ReadSession(JsonFile file, JsonSpan session) =>
        new(file.GetString(session["title"]) ?? "")
        {
            Objective = file.GetString(session["objective"]),
            Scope = file.GetStrings(session["scope"]),
            OutOfScope = file.GetStrings(session["out_of_scope"]),
            Prerequisites = [.. file.GetItems(session["prerequisites"]).Select(item => item.Scalar).OfType<string>()],
            Deliverables = file.GetStrings(session["deliverables"]),
            SuccessCriteria = file.GetStrings(session["success_criteria"]),
            Requirements = file.GetStrings(session["requirements"]),
            Packages = file.GetStrings(session["packages"]),
            EstimatedTasks = session["estimated_tasks"]?.Scalar,
            EstimatedDuration = file.GetString(session["estimated_duration"]),
        };
}
