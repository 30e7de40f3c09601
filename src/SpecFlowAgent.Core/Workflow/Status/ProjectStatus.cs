using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>Where the project stands, for people.</summary>
internal sealed record ProjectStatus(
    string Project,
    List<PhaseStatus> Phases,
    SessionStatus? Session,
    List<UpcomingSession> Upcoming,
    FindingCounts Findings,
    NextStep Next
)
{
    public static ProjectStatus Of(ProjectView project, RunContext context)
    {
        var (current, list) = (project.Current, project.Current?.ReadTasks());
        return new(
            project.State.ProjectName,
            project.Phases.ConvertAll(phase => new PhaseStatus(
                phase.Number,
                phase.Name,
                phase.Status,
                phase.Completed,
                phase.SessionCount
            )),
            current is null
                ? null
                : new(
                    current.Id.Text,
                    project.FindStub(current.Id)?.Title ?? current.Id.Name,
                    list?.Count,
                    list?.Next?.Id,
                    list?.Tasks.ConvertAll(TaskInfo.Of) ?? []
                ),
            [
                .. NextSteps
                    .OpenStubs(project)
                    .Where(stub => stub.Id.Slot != current?.Id.Slot)
                    .Select(stub => new UpcomingSession(stub.Id.Text, stub.Title)),
            ],
            FindingCounts.Of(new FindingCollector(project.Files, context).Run(withSchemas: false)),
            NextSteps.For(project)
        );
    }
}
