using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Finds the session or task that a command is about, or throws an error that says what to run.</summary>
internal static class WorkLookup
{
    private const int MaxSuggestedSessions = 5;

    public static Session RequireCurrentSession(ProjectView project)
    {
        if (project.Current is not { } session)
        {
            var next = NextSteps.For(project);
            throw SpecException.Refused("no-session", "No session is in progress.", $"Run `{next.Command}`.");
        }

        if (!session.Exists)
        {
            throw SpecException.Refused(
                "no-session-folder",
                $"The current session {session.Id} has no folder.",
                "Run `spec session start` to plan it, or `spec session abandon`.",
                project.StatePath,
                project.State.LineOf("current_session")
            );
        }

        return session;
    }

    /// <summary>
    /// What tasks and validation apply to: the quick task that was named, the session, or the only quick task.
    /// </summary>
    public static Session RequireActiveWork(ProjectView project) =>
        IsAboutQuickTask(project)
            ? QuickLookup.RequireActive(project).AsSession(project.Files)
            : RequireCurrentSession(project);

    /// <summary>The same, or null if nothing is in progress.</summary>
    public static Session? FindActiveWork(ProjectView project) =>
        IsAboutQuickTask(project) ? RequireActiveWork(project) : project.Current;

    public static TaskList RequireTasks(Session session)
    {
        if (session.ReadTasks() is { } list)
        {
            return list;
        }

        var fix = session.IsQuickTask
            ? $"Run `spec quick next {session.Id.Name}`."
            : "Run `spec session start` to scaffold it.";
        throw SpecException.Refused("no-tasks", "The file is missing.", fix, session.TasksPath);
    }

    /// <summary>The tasks, for a command that must not act on a list it may be misreading.</summary>
    public static TaskList RequireWellFormedTasks(Session session)
    {
        var list = RequireTasks(session);
        if (list.Problems.FirstOrDefault() is { } problem)
        {
            throw SpecException.Refused(problem.Code, problem.Message, problem.Fix, session.TasksPath, problem.Line);
        }

        return list;
    }

    /// <summary>The one task with this id.</summary>
    public static TaskItem RequireTask(TaskList list, string id)
    {
        if (list.Find(id) is not { } task)
        {
            throw SpecException.Usage(
                $"There is no task {id} in {list.File.Path}.",
                "Run `spec task list` to see the ids."
            );
        }

        var lastWithSameId = list.Tasks.Last(other => other.Id == task.Id);
        if (!ReferenceEquals(lastWithSameId, task))
        {
            throw SpecException.Refused(
                "task-id-duplicate",
                $"{task.Id} is also used on line {task.Line}.",
                "Give one of them an unused id, then run the command again; `spec task list` shows the ids.",
                list.File.Path,
                lastWithSameId.Line
            );
        }

        return task;
    }

    /// <summary>A session by its full id, the start of it, its name, or its number in the current phase.</summary>
    public static SessionId ResolveSessionId(ProjectView project, string text)
    {
        var planned = PlannedSessions(project);

        // An abandoned session is found only by its full id.
        var all = planned.Concat(project.Sessions.Select(session => session.Id));
        if (all.FirstOrDefault(id => id.Text == text) is { } exact)
        {
            return exact;
        }

        // A session whose stub is not written yet may still be given any name.
        if (SessionId.Parse(text) is { } named && project.FindStub(named) is { IsWritten: false } unwritten)
        {
            var hasBegun = project.SessionAt(unwritten.Id).Exists || project.Current?.Id == unwritten.Id;
            return hasBegun ? unwritten.Id : named;
        }

        var matches = planned.Where(id => IsShortFor(project, text, id)).DistinctBy(project.PlaceOf).ToList();
        if (matches.Count != 1)
        {
            throw NoSingleMatch(project, text, matches);
        }

        return matches[0];
    }

    public static SpecException StillInProgress(SessionId current) =>
        SpecException.Refused(
            "session-in-progress",
            $"{current} is still in progress.",
            "Finish it with `spec session complete`, or give it up with `spec session abandon`."
        );

    private static bool IsAboutQuickTask(ProjectView project) =>
        project.ChosenQuickName is not null || (project.Current is null && project.ActiveQuickTracks.Count > 0);

    /// <summary>Where two ids share a number, the one that comes first here wins.</summary>
    private static List<SessionId> PlannedSessions(ProjectView project)
    {
        var ids = new List<SessionId>();
        if (project.Current is { } current)
        {
            ids.Add(current.Id);
        }

        ids.AddRange(project.LiveSessions.Select(session => session.Id));
        ids.AddRange(project.Completed);
        ids.AddRange(project.AllStubs.Select(stub => stub.Id));
        return ids;
    }

    private static bool IsShortFor(ProjectView project, string text, SessionId id)
    {
        if (id.Text.StartsWith(text + "-", StringComparison.Ordinal) || id.Name == AsciiText.Slugify(text))
        {
            return true;
        }

        return id.Phase == project.State.CurrentPhase && id.Label.TrimStart('0') == text.TrimStart('0');
    }

    private static SpecException NoSingleMatch(ProjectView project, string text, List<SessionId> matches)
    {
        var candidates = Words.CommaList(matches.Select(id => id.Text));
        var cause = matches.Count == 0 ? $"There is no session '{text}'." : $"'{text}' could be {candidates}.";
        var openIds = PlanOrder.OpenStubs(project).Select(stub => stub.Id.Text);
        var stillToDo = Words.CommaList(openIds.DefaultIfEmpty("none"), MaxSuggestedSessions);
        return SpecException.Usage(
            cause,
            $"Give a full id, or plan a new session with `spec session add TITLE`. Still to do: {stillToDo}."
        );
    }
}
