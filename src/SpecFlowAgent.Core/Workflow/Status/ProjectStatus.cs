using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Plan.Teams;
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
    /// <summary>In a team, the sessions that others have, as last fetched.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<SessionClaim>? Claims { get; init; }

    public static ProjectStatus Of(ProjectView project, RunContext context)
    {
        var tasks = project.Current?.ReadTasks();
        var phases = project.Phases.ConvertAll(DescribePhase);
        var session = DescribeCurrentSession(project, tasks);
        var upcoming = DescribeUpcoming(project);
        var findings = FindingCounts.Of(CheckResult.Collector(project.Files, context).Run(withSchemas: false));
        return new ProjectStatus(project.State.ProjectName, phases, session, upcoming, findings, NextSteps.For(project))
        {
            Claims = project.Files.DefersBooks ? project.HeldByOthers : null,
        };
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
        var stubs = PlanOrder
            .OpenStubs(project)
            .Where(stub => project.ProgressOf(stub.Id) != Progress.InProgress && project.ClaimOn(stub.Id) is null);
        return [.. stubs.Select(stub => new UpcomingSession(stub.Id.Text, stub.Title))];
    }
}
