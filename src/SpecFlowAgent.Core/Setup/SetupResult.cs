using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Setup;

/// <summary>What <c>spec init</c> returns. <c>Adopted</c> is true if there already was a <c>state.json</c>.</summary>
internal sealed record SetupResult(
    string Project,
    bool Adopted,
    List<Gate> Gates,
    bool? Monorepo,
    MonorepoDetection MonorepoDetection,
    List<HostStatus> Agents,
    List<string> Remarks,
    NextStep Next
)
{
    /// <summary>What the project's CI runs, for comparing with the gates.</summary>
    public List<string> CiCommands { get; init; } = [];
}
