using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>Follows requirements to the tasks that cover them and the tests that name them. It runs nothing.</summary>
internal sealed class Traceability(ProjectView project)
{
    private readonly Dictionary<string, EvidenceLog> logsBySessionPath = [];
    private readonly EarlierWordings earlierWordings = new(project);

    public RequirementCatalog Requirements { get; } = new(project);

    /// <summary>The claims of the validation in progress, which has no receipt yet.</summary>
    public List<ClaimResult>? CurrentClaims { get; init; }

    public ClaimLedger Claims => field ??= new ClaimLedger(project, LogOf, CurrentClaims);

    /// <summary>The shared requirements, then those of each session in the plan.</summary>
    public List<TracedRequirement> All => field ??= TraceAll();

    /// <summary>
    /// The tests that name a requirement. Where two scopes define the same id, a test belongs to the session whose
    /// tasks name its file, and otherwise to the shared requirement.
    /// </summary>
    public List<TestDeclaration> TestsOf(Requirement requirement, ILookup<string, TestDeclaration> byKey)
    {
        var tests = byKey[requirement.Key].ToList();
        var sameId = All.FindAll(traced => traced.Requirement.Key == requirement.Key);
        if (sameId.Count == 1)
        {
            return tests;
        }

        var owners = sameId.Select(traced => traced.Requirement.Owner).OfType<SessionId>().Distinct();
        var filesByOwner = owners.ToDictionary(session => session, TaskFilesOf);
        if (requirement.Owner is { } owner)
        {
            return tests.FindAll(test => IsInFiles(test, filesByOwner[owner]));
        }

        return tests.FindAll(test => !filesByOwner.Values.Any(files => IsInFiles(test, files)));
    }

    /// <summary>Whether the sessions before this one left a requirement verified.</summary>
    public bool WasVerifiedBefore(Requirement requirement, Session session)
    {
        var earlier = Enumerable.Reverse(project.LiveSessions).Where(other => other.Id != session.Id);
        var outcomes = earlier
            .Select(other => LogOf(other).LastValidation)
            .OfType<Receipt>()
            .FirstOrDefault()
            ?.Requirements
            ?? [];
        var tasks = TasksBefore(requirement, session);
        return outcomes.Contains(new RequirementOutcome(requirement.Id, Passed: true, requirement.Owner?.Text))
            && tasks.Exists(task => task.IsDone)
            && !Claims.IsInDoubt(requirement, tasks);
    }

    /// <summary>Whether its words changed after the sessions before this one built it.</summary>
    public bool WasStaleBefore(Requirement requirement, Session session) =>
        FindOutdated(requirement, TasksBefore(requirement, session)).Count > 0;

    /// <summary>
    /// The tests that noticed the work of its tasks, less those that were ticked against an older text.
    /// </summary>
    public List<string> ProvedBy(TracedRequirement traced)
    {
        var current = traced.Tasks.Where(task =>
            task.IsDone
            && (
                !WasTickedAgainstOtherText(task, traced.Requirement) || IsTextAccepted(traced.Requirement, task.Session)
            )
        );
        return [.. current.SelectMany(task => Claims.ClaimOf(task, traced.Requirement)?.ProvedBy ?? []).Distinct()];
    }

    private static bool IsInFiles(TestDeclaration test, List<string> files) =>
        files.Exists(file => test.File == file || test.File.EndsWith("/" + file, StringComparison.Ordinal));

    private List<CoveringTask> TasksBefore(Requirement requirement, Session session) =>
        All.Find(traced => traced.Requirement == requirement)?.Tasks.FindAll(task => task.Session.Id != session.Id)
        ?? [];

    private List<string> TaskFilesOf(SessionId session)
    {
        var tasks = project.FindSession(session)?.ReadTasks()?.Tasks ?? [];
        return [.. tasks.SelectMany(task => task.Files)];
    }

    private List<TracedRequirement> TraceAll()
    {
        var shared = Requirements.Shared;
        var defined = shared.Concat(project.LiveSessions.SelectMany(Requirements.DefinedBy)).ToList();
        if (defined.Count == 0)
        {
            return [];
        }

        var tasksByRequirement = FindCoveringTasks().ToLookup(pair => pair.Requirement, pair => pair.Task);
        return defined.ConvertAll(requirement => Trace(requirement, [.. tasksByRequirement[requirement]]));
    }

    private IEnumerable<(Requirement Requirement, CoveringTask Task)> FindCoveringTasks()
    {
        foreach (var (sessionIndex, session) in project.LiveSessions.Index())
        {
            var tasks = session.ReadTasks()?.Tasks ?? [];
            foreach (var task in tasks.Where(task => !task.IsDropped))
            {
                foreach (var requirement in Requirements.ResolveAll(session, task.Covers))
                {
                    yield return (requirement, ToCoveringTask(session, sessionIndex, task, requirement));
                }
            }
        }
    }

    private CoveringTask ToCoveringTask(Session session, int sessionIndex, TaskItem task, Requirement requirement)
    {
        var tick = task.IsDone ? LogOf(session).TickOf(task.Id) : null;
        var atTick = tick?.Covers?.Find(covered => RequirementCatalog.KeyOf(covered.Id) == requirement.Key);
        var receiptIndex = tick is null ? -1 : LogOf(session).Receipts.LastIndexOf(tick);
        return new CoveringTask(session, sessionIndex, task.Id, task.IsDone, atTick, receiptIndex);
    }

    private TracedRequirement Trace(Requirement requirement, List<CoveringTask> tasks) =>
        new(requirement, tasks, FindOutdated(requirement, tasks))
        {
            EarlierText = tasks.Exists(task => task.IsDone) ? null : earlierWordings.Of(requirement),
        };

    /// <summary>
    /// The tasks that were ticked against an older text; none once the new text is accepted or has a new task.
    /// </summary>
    private List<CoveringTask> FindOutdated(Requirement requirement, List<CoveringTask> tasks)
    {
        var outdated = tasks.FindAll(task => WasTickedAgainstOtherText(task, requirement));
        var last = outdated.MaxBy(task => (task.SessionIndex, task.ReceiptIndex));
        if (last is null || IsTextAccepted(requirement, last.Session))
        {
            return [];
        }

        var hasNewTask = tasks
            .Except(outdated)
            .Any(task => IsNewSince(task, last) && Claims.MayAnswerFor(requirement, task));
        return hasNewTask ? [] : outdated;
    }

    private static bool WasTickedAgainstOtherText(CoveringTask task, Requirement requirement) =>
        task.RequirementAtTick is { } atTick && atTick.Hash != requirement.TextHash;

    /// <summary>A task is new if it did not yet cover the requirement when the other one was ticked.</summary>
    private static bool IsNewSince(CoveringTask task, CoveringTask ticked)
    {
        if (task.SessionIndex != ticked.SessionIndex)
        {
            return task.SessionIndex > ticked.SessionIndex;
        }

        return ticked.RequirementAtTick is { } atTick && !atTick.Tasks.Contains(task.TaskId);
    }

    private bool IsTextAccepted(Requirement requirement, Session session)
    {
        var accepted = LogOf(session).OfKind(ReceiptKind.Accept).SelectMany(receipt => receipt.Covers ?? []);
        return accepted.Any(covered => covered.Id == requirement.Id && covered.Hash == requirement.TextHash);
    }

    private EvidenceLog LogOf(Session session)
    {
        if (!logsBySessionPath.TryGetValue(session.Path, out var log))
        {
            log = new EvidenceLog(session);
            logsBySessionPath[session.Path] = log;
        }

        return log;
    }
}
