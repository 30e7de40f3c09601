using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Marks the work that a project has so far as done before spec, and so without receipts.</summary>
internal static class Adoption
{
    public static void Record(ProjectView project)
    {
        var config = new JsonEditor(project.Files, project.ConfigPath);
        var sessions = project
            .Completed.Concat(project.Sessions.Select(session => session.Id))
            .Where(id => id != project.State.CurrentSession)
            .Distinct();
        config.Set(["adopted_sessions"], JsonEditor.ArrayOf(sessions.OrderBy(id => id.Slot).Select(id => id.Text)));
        if (project.Current is { } current)
        {
            RecordTicks(project, current);
        }
    }

    public static void RecordTicks(ProjectView project, Session session) =>
        RecordTicks(
            project,
            session.Id,
            session.ReadTasks()?.Tasks.Where(task => task.IsDone).Select(task => task.Id) ?? []
        );

    public static void RecordTicks(ProjectView project, SessionId id, IEnumerable<string> tasks) =>
        new JsonEditor(project.Files, project.ConfigPath).Set(["adopted_ticks", id.Text], JsonEditor.ArrayOf(tasks));
}
