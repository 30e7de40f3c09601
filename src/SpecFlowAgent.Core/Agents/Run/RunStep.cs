using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>
/// One call of the agent. <c>Progress</c> describes the milestones that it reached; <c>ExitCode</c> is null after a
/// time-out.
/// </summary>
internal sealed record RunStep(
    int Number,
    StepRole Role,
    WorkflowStep Step,
    List<string> Progress,
    int? ExitCode,
    string Log
)
{
    private const int MaxListedMilestones = 4;

    public string DescribeProgress() =>
        Progress.Count > 0 ? Words.CommaList(Progress, MaxListedMilestones) : "no progress";
}
