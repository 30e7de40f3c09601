namespace SpecFlowAgent.Core.Plan.Tasks;

internal sealed record TaskCount(int Total, int Done)
{
    /// <summary>Dropped tasks are no longer part of the plan, so they are not counted.</summary>
    public static TaskCount Of(IEnumerable<TaskItem> tasks) =>
        new(tasks.Count(task => !task.IsDropped), tasks.Count(task => task.IsDone));
}
