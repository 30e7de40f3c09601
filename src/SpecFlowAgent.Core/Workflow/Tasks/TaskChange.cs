using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

internal sealed record TaskChange(
    string Session,
    List<TaskInfo> Tasks,
    TaskCount Count,
    List<string> Remarks,
    TaskInfo? NextTask,
    NextStep Next
)
{
    public static TaskChange Of(ProjectView project, Session session, List<string> ids, List<string>? remarks = null)
    {
        var list = Lookup.Tasks(session);
        return new(
            session.Id.Text,
            ids.ConvertAll(id => TaskInfo.Of(Lookup.Task(list, id))),
            list.Count,
            remarks ?? [],
            list.Next is { } next ? TaskInfo.Of(next) : null,
            NextSteps.For(project)
        );
    }
}
