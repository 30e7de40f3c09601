using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Stages edits to <c>state.json</c>: the current and completed sessions, and the history.</summary>
internal static class StateWriter
{
    private const string CurrentSessionKey = "current_session";
    private const string CompletedSessionsKey = "completed_sessions";

    public static JsonEditor Editor(ProjectView project) => new(project.Files, project.StatePath);

    /// <summary>The path to a member of a phase's entry, with the number as the file already spells it.</summary>
    public static string[] PhaseKeys(ProjectView project, int number, string member)
    {
        var entry = project.State.Phases.Find(phase => phase.Number == number);
        return ["phases", entry?.Key ?? $"{number}", member];
    }

    public static void SetPhaseMember(ProjectView project, int number, string member, JsonNode value) =>
        Editor(project).Set(PhaseKeys(project, number, member), value);

    public static void SetCurrentPhase(ProjectView project, int number) =>
        Editor(project).Set(["current_phase"], number);

    /// <summary>Makes a session the current one, and its phase too.</summary>
    public static void SetCurrentSession(ProjectView project, SessionId id)
    {
        Editor(project).Set([CurrentSessionKey], id.Text);
        SetCurrentPhase(project, id.Phase);
    }

    public static void ClearCurrentSession(ProjectView project) =>
        Editor(project).Set([CurrentSessionKey], value: null);

    /// <summary>Adds an entry to the history, unless the last one says the same.</summary>
    public static void AppendHistory(
        ProjectView project,
        RunContext context,
        Session session,
        HistoryStatus status,
        string? note = null
    )
    {
        var entry = new JsonObject
        {
            ["date"] = context.Today,
            ["session"] = session.Id.Text,
            ["status"] = status.ToName(),
        };
        if (project.State.Monorepo == true)
        {
            entry["package"] = project.PackageScopeOf(session).Single;
        }

        if (note is not null)
        {
            entry["note"] = note;
        }

        if (project.State.History.LastOrDefault() != new HistoryEntry(context.Today, session.Id.Text, status))
        {
            Editor(project).Append(["next_session_history"], entry);
        }
    }

    /// <summary>Moves a session from current to completed.</summary>
    public static void MarkCompleted(ProjectView project, RunContext context, Session session, string? note = null)
    {
        if (project.State.CurrentSession == session.Id)
        {
            ClearCurrentSession(project);
        }

        if (!project.IsCompleted(session.Id))
        {
            Editor(project).Append([CompletedSessionsKey], CompletedEntry(project, session));
            AppendHistory(project, context, session, HistoryStatus.Completed, note);
        }
    }

    public static void RemoveFromCompleted(ProjectView project, SessionId id) =>
        Editor(project).Remove([CompletedSessionsKey], entry => ProjectState.IdOf(entry) == id.Text);

    private static JsonNode CompletedEntry(ProjectView project, Session session)
    {
        if (project.State.Monorepo == true)
        {
            return new JsonObject { ["id"] = session.Id.Text, ["package"] = project.PackageScopeOf(session).Single };
        }

        return session.Id.Text;
    }
}
