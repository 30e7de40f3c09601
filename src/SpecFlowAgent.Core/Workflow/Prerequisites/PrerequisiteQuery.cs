namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>What <c>prereqs</c> was asked to check.</summary>
/// <param name="Environment">Whether to check the .NET SDK, the workspace and the database.</param>
/// <param name="Tools">Programs that must be on the PATH.</param>
/// <param name="Files">Files or folders that must exist.</param>
/// <param name="Sessions">The ids of sessions that must be completed.</param>
/// <param name="Package">A package of the monorepo, by path or name.</param>
internal sealed record PrerequisiteQuery(
    bool Environment,
    List<string> Tools,
    List<string> Files,
    List<string> Sessions,
    string? Package
)
{
    public bool IsEmpty => this is { Environment: false, Tools: [], Files: [], Sessions: [], Package: null };
}
