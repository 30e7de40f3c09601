using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>
/// What <c>prereqs</c> returns: whether everything is there to start, in the shape of Apex's <c>check-prereqs.sh</c>.
/// </summary>
internal sealed record PrerequisiteReport(
    Verdict Overall,
    Dictionary<string, Probe> Environment,
    Dictionary<string, Probe> Package,
    Dictionary<string, Probe> Workspace,
    Dictionary<string, Probe> Tools,
    Dictionary<string, Probe> Sessions,
    Dictionary<string, Probe> Files,
    Dictionary<string, Probe> Database,
    List<PrerequisiteIssue> Issues
)
{
    public List<ProbeGroup> Groups() =>
        [
            new ProbeGroup("environment", Environment),
            new ProbeGroup("package", Package),
            new ProbeGroup("workspace", Workspace),
            new ProbeGroup("tool", Tools),
            new ProbeGroup("session", Sessions),
            new ProbeGroup("file", Files),
            new ProbeGroup("database", Database),
        ];
}
