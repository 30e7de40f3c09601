using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow.Sessions.Replanning;

/// <summary>Moves open tasks to a new session that follows the current one under a letter: 03, then 03b.</summary>
internal static class SessionSplit
{
    private const int MaxListedTasks = 30;

    public static WriteResult<ReplanResult> Run(ProjectStore store, SplitRequest request) =>
        store.Write("spec session split", project => Stage(project, store.Context, request));

    private static ReplanResult Stage(ProjectView project, RunContext context, SplitRequest request)
    {
        var session = WorkLookup.RequireCurrentSession(project);
        var list = WorkLookup.RequireWellFormedTasks(session);
        var title = ChooseTitle(project, session.Id, request.Title);
        var siblings = IdsWithSameNumber(project, session.Id);
        var laterSiblings = siblings.Where(id => id.Slot.Letter > session.Id.Slot.Letter);
        var existing = laterSiblings.FirstOrDefault(id => id.Name == AsciiText.Slugify(title));
        if (existing is not null && !NamesListedTask(request, list))
        {
            return ReplanResult.Of(project, existing, $"{existing} was already split off.");
        }

        var moved = SplitSelection.TasksToMove(list, request);
        var newId = NewSessionId(session.Id, siblings, title);
        var plan = new SessionPlan(title)
        {
            Objective = $"Finish the work that was split off from {session.Id}.",
            Prerequisites = [session.Id.Text],
            Packages = RegisteredPackages(project, session),
            EstimatedTasks = moved.Count > 0 ? $"{moved.Count}" : null,
            CarriedTasks = moved.ConvertAll(task => CarriedTask(task, list, moved).ToMarkdown(task.Id, newId)),
        };
        var sessionCount = project.Phases.Find(phase => phase.Number == newId.Phase)?.SessionCount ?? 0;
        StubWriter.Write(project, newId, plan);
        TeamEntries.Record(project.Files, new TeamEntry(TeamEntryKind.Split) { Session = newId.Text });
        StateWriter.SetPhaseMember(project, newId.Phase, "session_count", sessionCount + 1);
        RemoveTasks(context, session, moved, newId);
        PhaseSync.Stage(project.Files, newId.Phase);
        return ReplanResult.Of(project, newId, DescribeOutcome(newId, moved));
    }

    private static string ChooseTitle(ProjectView project, SessionId current, string? asked)
    {
        var currentTitle = project.FindStub(current)?.Title ?? current.Name;
        return asked is null ? $"{currentTitle} continued" : UserInput.RequireLine(asked, "title");
    }

    private static List<SessionId> IdsWithSameNumber(ProjectView project, SessionId current)
    {
        var ids = project.AllStubs.Select(stub => stub.Id);
        return [.. ids.Where(id => id.Phase == current.Phase && id.Number == current.Number)];
    }

    /// <summary>A repeated command names only tasks that have moved already.</summary>
    private static bool NamesListedTask(SplitRequest request, TaskList list)
    {
        string?[] named = [.. request.TaskIds, request.FirstTaskId];
        return named.OfType<string>().Any(id => list.Find(id) is not null);
    }

    private static SessionId NewSessionId(SessionId current, List<SessionId> siblings, string title)
    {
        // A session without a letter counts as 'a', so the first split gets 'b'.
        char[] usedLetters = ['a', current.Slot.Letter, .. siblings.Select(id => id.Slot.Letter)];
        var letter = (char)(usedLetters.Max() + 1);
        if (letter > 'z')
        {
            throw SpecException.Refused(
                "too-many-splits",
                "No letter is left for another split.",
                "Run `spec session add TITLE` instead."
            );
        }

        return SessionId.New(current.Phase, current.Number, $"{letter}", AsciiText.Slugify(title));
    }

    private static List<string> RegisteredPackages(ProjectView project, Session session)
    {
        var registered = project.State.Packages.Select(package => package.Path);
        return [.. project.PackageScopeOf(session).Packages.Intersect(registered)];
    }

    /// <summary>In the new session, a task can wait only for those that moved with it.</summary>
    private static NewTask CarriedTask(TaskItem task, TaskList list, List<TaskItem> moved)
    {
        var after = task.After.FindAll(id => list.Find(id) is { } earlier && moved.Contains(earlier));
        return NewTask.From(task) with { After = after };
    }

    private static void RemoveTasks(RunContext context, Session session, List<TaskItem> moved, SessionId newId)
    {
        // Nested tasks go first, since removing one takes all that is indented under it.
        var editor = new TaskEditor(session.Files, session.TasksPath);
        foreach (var task in Enumerable.Reverse(moved))
        {
            editor.Remove(task.Id);
        }

        var receipt = new Receipt(ReceiptKind.Split) { Why = newId.Text, Tasks = moved.ConvertAll(PlannedTask.Of) };
        new EvidenceLog(session).Append(receipt, context);
    }

    private static string DescribeOutcome(SessionId newId, List<TaskItem> moved)
    {
        if (moved.Count == 0)
        {
            return $"Split off {newId}.";
        }

        return $"Split off {newId} with {Words.CommaList(moved.Select(task => task.Id), MaxListedTasks)}.";
    }
}
