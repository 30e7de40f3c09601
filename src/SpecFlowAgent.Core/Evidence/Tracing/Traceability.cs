using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>Follows requirements to the tasks that cover them and the tests that name them. It runs nothing.</summary>
internal sealed class Traceability(ProjectView project)
{
    private readonly Dictionary<string, EvidenceLog> logs = [];

    public RequirementCatalog Requirements { get; } = new(project);

    public List<TracedRequirement> All => field ??= Follow();

    /// <summary>The outcomes that the last validation recorded.</summary>
    public List<RequirementOutcome> LastOutcomes() =>
        Enumerable
            .Reverse(project.LiveSessions)
            .OrderBy(session => session.Id != project.State.CurrentSession)
            .Select(session => LogOf(session).LastValidation)
            .FirstOrDefault(validation => validation is not null)
            ?.Requirements
        ?? [];

    /// <summary>Where two scopes define the same id, a test belongs to the session whose tasks name its file.</summary>
    public List<SourceTest> TestsOf(Requirement requirement, ILookup<string, SourceTest> byKey)
    {
        var owners = All.Select(traced => traced.Requirement)
            .Where(other => other.Key == requirement.Key)
            .Select(other => other.Owner)
            .ToList();
        if (owners.Count == 1)
        {
            return [.. byKey[requirement.Key]];
        }

        var claims = owners
            .OfType<SessionId>()
            .Distinct()
            .ToDictionary(
                owner => owner,
                owner => project.FindSession(owner)?.ReadTasks()?.Tasks.SelectMany(task => task.Files).ToList() ?? []
            );
        return
        [
            .. byKey[requirement.Key]
                .Where(test =>
                    requirement.Owner is { } owner
                        ? Names(claims[owner], test)
                        : !claims.Values.Any(files => Names(files, test))
                ),
        ];

        static bool Names(List<string> files, SourceTest test) =>
            files.Exists(file => test.File == file || test.File.EndsWith("/" + file, StringComparison.Ordinal));
    }

    /// <summary>Whether a test ran and passed, as far as the runners say.</summary>
    public static bool Passed(SourceTest test, List<GateRun> runs)
    {
        var cases = runs.SelectMany(run => run.Report.Cases).Where(result => HasName(result.Name, test.Name)).ToList();
        // Two classes may have a test of the same name.
        var own = cases.FindAll(result =>
            HasName(result.Name, test.Owner ?? Path.GetFileNameWithoutExtension(ProjectPath.NameOf(test.File)))
        );
        return
            (
                own.Count > 0 || test.Owner is not null && test.File.EndsWith(".cs", StringComparison.Ordinal)
                    ? own
                    : cases
            )
                is { Count: > 0 } results
            ? results.TrueForAll(result => result.Outcome == TestOutcome.Passed)
            : !test.IsSkipped
                && runs.Exists(run =>
                    run.IsTest
                    && !run.Report.NamesEveryTest
                    && (run.Passed || run.Failures.Count == run.Report.Counts?.Failed && run.Failures.Count > 0)
                    && run.Report.Counts?.Passed > 0
                );
    }

    private static bool HasName(string full, string name)
    {
        for (
            var at = name.Length == 0 ? -1 : full.IndexOf(name, StringComparison.Ordinal);
            at >= 0;
            at = full.IndexOf(name, at + 1, StringComparison.Ordinal)
        )
        {
            if (!IsWord(at - 1) && !IsWord(at + name.Length))
            {
                return true;
            }
        }

        return false;

        bool IsWord(int index) =>
            index >= 0 && index < full.Length && (char.IsLetterOrDigit(full[index]) || full[index] == '_');
    }

    private EvidenceLog LogOf(Session session) =>
        logs.GetValueOrDefault(session.Path) ?? (logs[session.Path] = new(session));

    private List<TracedRequirement> Follow()
    {
        var defined = Requirements.Shared.Concat(project.LiveSessions.SelectMany(Requirements.Of)).ToList();
        var coverings = (
            from session in defined.Count == 0 ? [] : project.LiveSessions.Index()
            from task in session.Item.ReadTasks()?.Tasks ?? []
            where !task.IsDropped
            from requirement in task
                .Covers.Select(id => Requirements.Resolve(session.Item, id))
                .OfType<Requirement>()
                .Distinct()
            let tick = task.IsDone ? LogOf(session.Item).TickOf(task.Id) : null
            let seen = tick?.Covers?.Find(covered => RequirementCatalog.KeyOf(covered.Id) == requirement.Key)
            select (
                requirement,
                covering: new CoveringTask(
                    session.Item,
                    session.Index,
                    task.Id,
                    task.IsDone,
                    seen,
                    tick is null ? -1 : LogOf(session.Item).Receipts.LastIndexOf(tick)
                )
            )
        ).ToLookup(pair => pair.requirement, pair => pair.covering);
        return defined.ConvertAll(requirement => new TracedRequirement(
            requirement,
            [.. coverings[requirement]],
            Outdated(requirement, [.. coverings[requirement]])
        ));
    }

    private List<CoveringTask> Outdated(Requirement requirement, List<CoveringTask> tasks)
    {
        var outdated = tasks.FindAll(task => task.Seen is not null && task.Seen.Hash != requirement.TextHash);
        if (outdated.MaxBy(task => (task.Order, task.ReceiptIndex)) is not { Seen: { } seen } last)
        {
            return [];
        }

        var isAccepted = LogOf(last.Session)
            .OfKind(ReceiptKind.Accept)
            .Any(receipt =>
                receipt.Covers?.Exists(covered => covered.Id == requirement.Id && covered.Hash == requirement.TextHash)
                == true
            );
        // A task is new if it did not yet cover the requirement at the last outdated tick.
        var hasNewTask = tasks
            .Except(outdated)
            .Any(task => task.Order > last.Order || (task.Order == last.Order && !seen.Tasks.Contains(task.Task)));
        return isAccepted || hasNewTask ? [] : outdated;
    }
}
