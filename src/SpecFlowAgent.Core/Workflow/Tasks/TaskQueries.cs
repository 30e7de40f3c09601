namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Reads the tasks of the current session or quick task.</summary>
internal static class TaskQueries
{
    public static TaskListing List(ProjectStore store)
    {
        var session = WorkLookup.RequireActiveWork(store.Read());
        var list = WorkLookup.RequireTasks(session);
        return new TaskListing(session.Id.Text, session.TasksPath, list.Count, list.Tasks.ConvertAll(TaskInfo.Of));
    }

    public static NextTask Next(ProjectStore store)
    {
        var project = store.Read();
        var session = WorkLookup.RequireActiveWork(project);
        var list = WorkLookup.RequireWellFormedTasks(session);
        var task = list.Next is { } next ? TaskInfo.Of(next) : null;
        return new NextTask(session.Id.Text, session.TasksPath, list.Count, task, NextSteps.For(project));
    }
}
