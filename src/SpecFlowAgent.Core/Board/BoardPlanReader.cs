using System.Globalization;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Board;

/// <summary>Gathers the phases, sessions and tasks for the board, with the evidence behind each tick.</summary>
internal sealed class BoardPlanReader(ProjectView project)
{
    public BoardPlan Read()
    {
        var sessionsByPhase = PlannedSessionIds().ToLookup(id => id.Phase);
        var listedNumbers = project.Phases.Select(phase => phase.Number);
        var numbers = listedNumbers.Union(sessionsByPhase.Select(group => group.Key)).Order();
        var phases = numbers.Select(number => ReadPhase(number, sessionsByPhase[number])).ToList();

        var archived = project.Sessions.Except(project.LiveSessions).Select(ReadSession).ToList();
        return new BoardPlan(phases, archived);
    }

    private static TickEvidence EvidenceOf(Receipt? tick, bool isAdopted) =>
        tick switch
        {
            null when isAdopted => TickEvidence.Adopted,
            { Waived: not null } => TickEvidence.Waived,
            null or { ByHand: true } => TickEvidence.ByHand,
            { Runs.Count: > 0 } => TickEvidence.Checked,
            _ => TickEvidence.NoCheck,
        };

    private static DateTime? ParseTime(string? text)
    {
        const DateTimeStyles AsUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParse(text, CultureInfo.InvariantCulture, AsUtc, out var time) ? time : null;
    }

    /// <summary>One id for each session number: that of its folder, else of its completion, else of its stub.</summary>
    private IEnumerable<SessionId> PlannedSessionIds()
    {
        var withFolder = project.LiveSessions.Select(session => session.Id);
        var withStub = project.AllStubs.Select(stub => stub.Id);
        var all = withFolder.Concat(project.Completed).Concat(withStub);
        return all.DistinctBy(project.PlaceOf).OrderBy(id => id.Slot);
    }

    private BoardPhase ReadPhase(int number, IEnumerable<SessionId> sessions)
    {
        var phase = project.Phases.Find(phase => phase.Number == number);
        return new BoardPhase(
            Number: number,
            Name: phase?.Name ?? "",
            Status: phase?.Status ?? Progress.NotStarted,
            IsCurrent: number == project.State.CurrentPhase,
            Sessions: [.. sessions.Select(ReadPlannedSession)]
        );
    }

    private BoardSession ReadPlannedSession(SessionId id)
    {
        var session = ReadSession(FolderOf(id));
        return session with
        {
            StubTitle = project.FindStub(id)?.Title,
            Status = project.ProgressOf(id),
            IsCurrent = id == project.State.CurrentSession,
        };
    }

    private Session FolderOf(SessionId id)
    {
        // An archived folder of a session that is not complete holds an abandoned attempt.
        if (project.FindSession(id) is { } folder && (!folder.IsArchived || project.IsCompleted(id)))
        {
            return folder;
        }

        return project.SessionAt(id);
    }

    private BoardSession ReadSession(Session session)
    {
        var tasks = session.ReadTasks()?.Tasks ?? [];
        var log = new EvidenceLog(session);
        var finishedAt = FinishTimeOf(session);
        return new BoardSession(
            Id: session.Id,
            Path: session.Path,
            Tasks: tasks.ConvertAll(task => ReadTask(session.Id, task, log, finishedAt)),
            Count: TaskCount.Of(tasks),
            StatedVerdict: session.ReadVerdict(),
            LastValidation: log.LastValidation
        );
    }

    private DateTime? FinishTimeOf(Session session)
    {
        var completion = project.State.History.FindLast(entry =>
            entry.Session == session.Id.Text && entry.Status == HistoryStatus.Completed
        );
        var date = completion?.Date ?? ReadValidationDate(session);
        if (ParseTime(date) is not { } time)
        {
            return null;
        }

        // A few nanoseconds for each keep the sessions of one day in their order.
        var position = project.Completed.IndexOf(session.Id) + 1;
        return time.AddTicks(position);
    }

    private string? ReadValidationDate(Session session) =>
        MarkdownFile.Read(project.Files, session.ValidationPath)?.FindHeaderLabel("Validated")?.Value;

    private BoardTask ReadTask(SessionId session, TaskItem task, EvidenceLog log, DateTime? sessionFinishedAt)
    {
        var isAdopted = project.Config.IsAdoptedTick(session, task.Id);
        if (!task.IsDone)
        {
            return new BoardTask(task.Id, task.Text, task.Status, Tick: null, TaskInfo.Of(task).Why);
        }

        var receipt = log.TickOf(task.Id);
        var tick = new BoardTick(
            Evidence: EvidenceOf(receipt, isAdopted),
            At: ParseTime(receipt?.At) ?? sessionFinishedAt,
            WaiverReason: receipt?.Waived,
            Runs: receipt?.Runs ?? []
        );
        return new BoardTask(task.Id, task.Text, task.Status, tick, Why: null);
    }
}
