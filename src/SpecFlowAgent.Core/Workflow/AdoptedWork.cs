using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Records in <c>config.json</c> the work that was done without this tool, and so has no receipts.</summary>
internal static class AdoptedWork
{
    private const string SessionsKey = "adopted_sessions";
    private const string TicksKey = "adopted_ticks";

    /// <summary>Adopts all work so far: the earlier sessions, and the ticked tasks of the current one.</summary>
    public static void RecordAll(ProjectView project)
    {
        var earlierSessions = project
            .Completed.Union(project.Sessions.Select(session => session.Id))
            .Where(id => id != project.State.CurrentSession);
        var ids = earlierSessions.OrderBy(id => id.Slot).Select(id => id.Text);
        ConfigOf(project).Set([SessionsKey], JsonEditor.ArrayOf(ids));

        if (project.Current is { } current)
        {
            RecordTicks(project, current);
        }
    }

    public static void AddSession(ProjectView project, SessionId id) =>
        ConfigOf(project).Append([SessionsKey], id.Text);

    public static void RemoveSession(ProjectView project, SessionId id) =>
        ConfigOf(project).Remove([SessionsKey], entry => entry.String == id.Text);

    /// <summary>Adopts the tasks that the session has ticked now.</summary>
    public static void RecordTicks(ProjectView project, Session session)
    {
        var tasks = session.ReadTasks()?.Tasks ?? [];
        RecordTicks(project, session.Id, tasks.Where(task => task.IsDone).Select(task => task.Id));
    }

    public static void RecordTicks(ProjectView project, SessionId id, IEnumerable<string> tasks) =>
        ConfigOf(project).Set([TicksKey, id.Text], JsonEditor.ArrayOf(tasks));

    private static JsonEditor ConfigOf(ProjectView project) => new(project.Files, project.ConfigPath);
}
