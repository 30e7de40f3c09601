using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Finds what a command is about, or refuses with the way on.</summary>
internal static class Lookup
{
    public static Session CurrentSession(ProjectView project) =>
        project.Current switch
        {
            null => throw SpecException.Refused(
                "no-session",
                "No session is in progress.",
                $"Run `{NextSteps.For(project).Command}`."
            ),
            { Exists: false } missing => throw SpecException.Refused(
                "no-session-folder",
                $"The current session {missing.Id} has no folder.",
                "Run `spec session start` to plan it, or `spec session abandon`.",
                project.StatePath,
                project.State.LineOf("current_session")
            ),
            var session => session,
        };

    /// <summary>What tasks and validation apply to: the current session, or else the quick task.</summary>
    public static Session ActiveWork(ProjectView project) =>
        project is { Current: null, Quick: { } track } ? track.AsSession(project.Files) : CurrentSession(project);

    public static TaskList Tasks(Session session) =>
        session.ReadTasks()
        ?? throw SpecException.Refused(
            "no-tasks",
            "The file is missing.",
            session.Id.Number == 0 ? "Run `spec quick next`." : "Run `spec session start` to scaffold it.",
            session.TasksPath
        );

    /// <summary>The tasks, for a command that must not act on a list it may be misreading.</summary>
    public static TaskList WellFormedTasks(Session session) =>
        Tasks(session) switch
        {
            { Problems: [var problem, ..] } => throw SpecException.Refused(
                problem.Code,
                problem.Message,
                problem.Fix,
                session.TasksPath,
                problem.Line
            ),
            var list => list,
        };

    public static TaskItem Task(TaskList list, string id)
    {
        var task = list.Find(id)
            ?? throw SpecException.Usage(
                $"There is no task {id} in {list.File.Path}.",
                "Run `spec task list` to see the ids."
            );
        return list.Tasks.FindLast(other => other.Id == task.Id) is { } twin && !ReferenceEquals(twin, task)
            ? throw SpecException.Refused(
                "task-id-duplicate",
                $"{task.Id} is also used on line {task.Line}.",
                "Give one of them an unused id, then run the command again.",
                list.File.Path,
                twin.Line
            )
            : task;
    }

    /// <summary>A session by its full id, the start of it, or its number in the current phase.</summary>
    public static SessionId SessionId(ProjectView project, string text)
    {
        List<SessionId> known =
        [
            .. project.Current is { } current ? [current.Id] : (SessionId[])[],
            .. project.LiveSessions.Select(session => session.Id),
            .. project.Completed,
            .. project.Stubs.Select(stub => stub.Id),
        ];
        var matches = known
            .Where(id =>
                id.Text.StartsWith(text + "-", StringComparison.Ordinal)
                || id.Name == AsciiText.Slug(text)
                || (id.Phase == project.State.CurrentPhase && id.Label.TrimStart('0') == text.TrimStart('0'))
            )
            .DistinctBy(id => id.Slot)
            .ToList();
        return known.Concat(project.Sessions.Select(session => session.Id)).FirstOrDefault(id => id.Text == text)
            ?? (
                matches is [var only]
                    ? only
                    : throw SpecException.Usage(
                        matches.Count == 0
                            ? $"There is no session '{text}'."
                            : $"'{text}' could be {Words.List(matches.Select(id => id.Text))}.",
                        $"Give a full id, or plan a new session with `spec session add TITLE`. Still to do: {Words.List(NextSteps.OpenStubs(project).Select(stub => stub.Id.Text).DefaultIfEmpty("none"), 5)}."
                    )
            );
    }

    public static SpecException StillInProgress(SessionId current) =>
        SpecException.Refused(
            "session-in-progress",
            $"{current} is still in progress.",
            "Finish it with `spec session complete`, or give it up with `spec session abandon`."
        );
}
