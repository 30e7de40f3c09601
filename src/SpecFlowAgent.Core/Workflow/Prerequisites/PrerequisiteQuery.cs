namespace SpecFlowAgent.Core.Workflow.Prerequisites;

internal sealed record PrerequisiteQuery(
    bool Environment,
    List<string> Tools,
    List<string> Files,
    List<string> Sessions,
    string? Package
);
