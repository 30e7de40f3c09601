using SpecFlowAgent.Core.Checks;
using SpecFlowAgent.Core.Documents;

namespace SpecFlowAgent.Core.Workflow;

internal sealed record PhaseStatus(int Number, string Name, string Status, int Completed, int Total);

internal sealed record SessionStatus(string Id, string Title, TaskCount? Count, string? NextTask, List<TaskView> Tasks);

internal sealed record UpcomingSession(string Id, string Title);

internal sealed record FindingCounts(int Errors, int Warnings, int Advice)
{
    public static FindingCounts Of(List<Finding> findings) =>
        new(
            findings.Count(each => each.Severity == Severity.Error),
            findings.Count(each => each.Severity == Severity.Warning),
            findings.Count(each => each.Severity == Severity.Advice)
        );
}

/// <summary>Where the project stands, for people.</summary>
internal sealed record Status(
    string Project,
    List<PhaseStatus> Phases,
    SessionStatus? Session,
    List<UpcomingSession> Upcoming,
    FindingCounts Findings,
    NextStep Next
)
{
    public static Status Of(Project project, Surroundings world)
    {
        var (current, list) = (project.Current, project.Current?.ReadTasks());
        return new(
            project.State.ProjectName,
            project.Phases.ConvertAll(phase => new PhaseStatus(
                phase.Number,
                phase.Name,
                phase.Status.InState(),
                phase.Completed,
                phase.SessionCount
            )),
            current is null
                ? null
                : new(
                    current.Id.Text,
                    project.StubOf(current.Id)?.Title ?? current.Id.Name,
                    list?.Count,
                    list?.Next?.Id,
                    list?.Tasks.ConvertAll(TaskView.Of) ?? []
                ),
            [
                .. NextSteps
                    .OpenStubs(project)
                    .Where(stub => stub.Id.Slot != current?.Id.Slot)
                    .Select(stub => new UpcomingSession(stub.Id.Text, stub.Title)),
            ],
            FindingCounts.Of(new Checker(project.Files, world).Run(withSchemas: false)),
            NextSteps.For(project)
        );
    }
}
