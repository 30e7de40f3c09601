namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>How many tasks there are, and how many of them are done.</summary>
internal sealed record TaskCount(int Total, int Done)
{
    /// <summary>Dropped tasks are no longer part of the plan, so they are not counted.</summary>
    public static TaskCount Of(IEnumerable<TaskItem> tasks) =>
        new(Total: tasks.Count(task => !task.IsDropped), Done: tasks.Count(task => task.IsDone));
}
