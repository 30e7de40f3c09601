namespace SpecFlowAgent.Core.Setup;

/// <summary>What <c>spec init</c> was asked to do.</summary>
/// <param name="Name">The project's name; null for the folder's.</param>
/// <param name="Description">Its purpose, in a sentence.</param>
/// <param name="Agents">The ids of the hosts to install the skills for; none for those that are found.</param>
/// <param name="Example">Whether to write the example project.</param>
/// <param name="Monorepo">Whether the user says that it is a monorepo; null if they did not say.</param>
/// <param name="MSBuild">Whether .NET builds are to run <c>spec check</c>.</param>
internal sealed record SetupOptions(
    string? Name,
    string? Description,
    List<string> Agents,
    bool Example,
    bool? Monorepo,
    bool MSBuild
)
{
    /// <summary>Whether to turn team mode on.</summary>
    public bool Team { get; init; }
}
