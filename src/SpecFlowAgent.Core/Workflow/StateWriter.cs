using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Stages edits to <c>state.json</c>: the current and completed sessions, and the history.</summary>
internal static class StateWriter
{
    public const string CompletedSessionsKey = "completed_sessions";
    public const string HistoryKey = "next_session_history";
    public const string AdoptedNote = "adopted";

    private const string CurrentSessionKey = "current_session";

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
        var happened = new TeamEntry(KindOf(status) ?? default)
        {
            Session = session.Id.Text,
            Date = context.Today,
            Note = note,
            Package = project.State.Monorepo == true ? project.PackageScopeOf(session).Single : null,
        };
        if (project.Files.DefersBooks && KindOf(status) is not null)
        {
            var by = status == HistoryStatus.Completed ? null : new Branches(project.Root, context).ThisCheckout();
            TeamEntries.Record(project.Files, happened with { By = by });
        }

        if (project.State.History.LastOrDefault() != new HistoryEntry(context.Today, session.Id.Text, status))
        {
            Editor(project).Append([HistoryKey], HistoryJson(project, happened, status));
        }
    }

    public static JsonObject HistoryJson(ProjectView project, TeamEntry happened, HistoryStatus status)
    {
        var json = new JsonObject
        {
            ["date"] = happened.Date,
            ["session"] = happened.Session,
            ["status"] = status.ToName(),
        };
        if (project.State.Monorepo == true)
        {
            json["package"] = happened.Package;
        }

        if (happened.Note is not null)
        {
            json["note"] = happened.Note;
        }

        return json;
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
            Editor(project)
                .Append(
                    [CompletedSessionsKey],
                    CompletedJson(project, session.Id, () => project.PackageScopeOf(session).Single)
                );
            AppendHistory(project, context, session, HistoryStatus.Completed, note);
        }
    }

    public static void RemoveFromCompleted(ProjectView project, SessionId id)
    {
        TeamEntries.Record(project.Files, new TeamEntry(TeamEntryKind.Reopened) { Session = id.Text });
        Editor(project).Remove([CompletedSessionsKey], entry => ProjectState.IdOf(entry) == id.Text);
    }

    public static JsonNode CompletedJson(ProjectView project, SessionId id, Func<string?> package)
    {
        if (project.State.Monorepo == true)
        {
            return new JsonObject { ["id"] = id.Text, ["package"] = package() };
        }

        return id.Text;
    }

    /// <summary>A team keeps no entry of a validation, whose receipt is in the session's folder.</summary>
    private static TeamEntryKind? KindOf(HistoryStatus status) =>
        status switch
        {
            HistoryStatus.Planned => TeamEntryKind.Started,
            HistoryStatus.Completed => TeamEntryKind.Completed,
            HistoryStatus.Abandoned => TeamEntryKind.Abandoned,
            _ => null,
        };
}
