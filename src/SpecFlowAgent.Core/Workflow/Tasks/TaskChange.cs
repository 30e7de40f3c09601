using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What a <c>task</c> command that writes returns: the tasks it was about, as they are afterwards.</summary>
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
        var list = WorkLookup.RequireTasks(session);
        var tasks = ids.ConvertAll(id => TaskInfo.Of(WorkLookup.RequireTask(list, id)));
        var nextTask = list.Next is { } next ? TaskInfo.Of(next) : null;
        return new TaskChange(session.Id.Text, tasks, list.Count, remarks ?? [], nextTask, NextSteps.For(project));
    }
}
