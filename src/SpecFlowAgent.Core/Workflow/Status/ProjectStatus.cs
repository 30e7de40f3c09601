using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>What <c>spec status</c> returns: where the project stands, for people.</summary>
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
        var tasks = project.Current?.ReadTasks();
        var phases = project.Phases.ConvertAll(DescribePhase);
        var session = DescribeCurrentSession(project, tasks);
        var upcoming = DescribeUpcoming(project);
        var findings = FindingCounts.Of(new FindingCollector(project.Files, context).Run(withSchemas: false));
        return new ProjectStatus(
            project.State.ProjectName,
            phases,
            session,
            upcoming,
            findings,
            NextSteps.For(project)
        );
    }

    private static PhaseStatus DescribePhase(Phase phase) =>
        new(phase.Number, phase.Name, phase.Status, phase.Completed, phase.SessionCount);

    private static SessionStatus? DescribeCurrentSession(ProjectView project, TaskList? tasks)
    {
        if (project.State.CurrentSession is not { } id)
        {
            return null;
        }

        var title = project.FindStub(id)?.Title ?? id.Name;
        var taskInfos = tasks?.Tasks.ConvertAll(TaskInfo.Of) ?? [];
        return new SessionStatus(id.Text, title, tasks?.Count, tasks?.Next?.Id, taskInfos);
    }

    private static List<UpcomingSession> DescribeUpcoming(ProjectView project)
    {
        var currentSlot = project.State.CurrentSession?.Slot;
        var stubs = PlanOrder.OpenStubs(project).Where(stub => stub.Id.Slot != currentSlot);
        return [.. stubs.Select(stub => new UpcomingSession(stub.Id.Text, stub.Title))];
    }
}
