using System.Diagnostics;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Core.Agents.Run.Parallel;

/// <summary>
/// <c>spec run --parallel</c>: runs the sessions that are ready side by side, and lands them one at a time.
/// </summary>
internal sealed class ParallelRun(ProjectStore store, RunOptions options, Action<string> report)
{
    private readonly TeamProject team = TeamProject.Require(store, "--parallel");
    private readonly Dictionary<int, Task<WorkerResult?>> workersBySlot = [];
    private readonly HashSet<SessionId> tried = [];
    private readonly List<WorkerResult> results = [];
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private int? firstPhase;

    public ProjectStore Store => store;

    public bool IsUnclaimed => options.IsUnclaimed;

    /// <summary>Held while the default branch's files are read, or changed by a landing.</summary>
    public Lock CheckoutLock { get; } = new();

    public FileReservations Files { get; } = new(store.Context.Cancellation);

    public WorkerLines Lines { get; } = new(store.Context, report);

    private TimeSpan? TimeLeft => options.TimeLimit - Stopwatch.GetElapsedTime(startedAt);

    private bool MayStartMore =>
        !(TimeLeft <= TimeSpan.Zero) && !(options.Until == RunUntil.Session && results.Exists(result => result.Landed));

    public RunResult Run()
    {
        RequireDefaultBranch();
        using var runLock = AgentLoop.TakeLock(new LocalFiles(store.Root));
        if (!IsUnclaimed)
        {
            team.Claims.Fetch();
        }

        var defaultBranch = new DefaultBranchMover(team);
        defaultBranch.FinishInterruptedMove();
        defaultBranch.RequireUpToDate();
        new SessionWorktrees(team).Prune(store.Read().IsSlotCompleted).ForEach(report);
        try
        {
            while (StartWorkers() > 0)
            {
                CollectOne();
            }
        }
        finally
        {
            // After Ctrl-C or a fault, no agent may outlive the run.
            Task.WhenAll(workersBySlot.Values).ContinueWith(_ => { }, TaskScheduler.Default).Wait();
        }

        return Describe();
    }

    private void RequireDefaultBranch()
    {
        if (team.Branches.Current != team.DefaultBranch)
        {
            throw SpecException.Refused(
                "not-default-branch",
                "--parallel runs from the default branch.",
                $"Run `git switch {team.DefaultBranch}` first."
            );
        }

        if (store.Read().Current is { } current)
        {
            throw WorkLookup.StillInProgress(current.Id);
        }
    }

    /// <returns>How many are running.</returns>
    private int StartWorkers()
    {
        store.Context.Cancellation.ThrowIfCancellationRequested();
        var freeSlots = Enumerable.Range(1, options.Parallel ?? 1).Except(workersBySlot.Keys).ToList();
        foreach (var slot in freeSlots)
        {
            if (!MayStartMore || TakeNextSession() is not { } id)
            {
                break;
            }

            var worker = new Worker(this, id, slot);
            var own = options with { TimeLimit = TimeLeft };
            workersBySlot[slot] = DedicatedThread.Run(() => worker.Run(own));
        }

        return workersBySlot.Count;
    }

    private void CollectOne()
    {
        var finished = Task.WhenAny(workersBySlot.Values).Result;
        workersBySlot.Remove(workersBySlot.First(each => each.Value == finished).Key);
        if (finished.GetAwaiter().GetResult() is { } result && SessionId.Parse(result.Session) is { } id)
        {
            // Those that need a person come first.
            results.Insert(result.Fix is null ? results.Count : 0, result);
            Lines.Report(id, result.Landed ? result.Reason : "Stopped; its work is kept.");
        }
    }

    /// <summary>One that an earlier run left in a worktree comes first.</summary>
    private SessionId? TakeNextSession()
    {
        lock (CheckoutLock)
        {
            var project = store.Read();
            var worktrees = new SessionWorktrees(team);
            var begun = worktrees.List().Select(SessionWorktrees.SessionOf).OfType<SessionId>().ToList();
            var candidates = PlanOrder
                .OpenStubs(project)
                .Select(stub =>
                    (Stub: stub, Id: begun.Find(id => project.PlaceOf(id) == project.PlaceOf(stub.Id)) ?? stub.Id)
                )
                .Where(each => !tried.Contains(each.Id) && IsReady(project, worktrees, each.Stub, each.Id))
                .OrderByDescending(each => begun.Contains(each.Id));
            foreach (var (stub, id) in candidates)
            {
                worktrees.RequireCommitted(project, stub.Id);
                if (Files.TryReserve(id, FileReservations.NamedIn(stub)))
                {
                    tried.Add(id);
                    firstPhase ??= id.Phase;
                    return id;
                }
            }

            return null;
        }
    }

    private bool IsReady(ProjectView project, SessionWorktrees worktrees, Stub stub, SessionId id)
    {
        if (
            worktrees.BelongsToPerson(id)
            || PlanOrder.OpenPrerequisite(project, stub) is not null
            || (options.Until == RunUntil.Phase && id.Phase != (firstPhase ?? id.Phase))
        )
        {
            return false;
        }

        // Phases follow each other, whether or not their stubs say so.
        var isEarliestPhase = PlanOrder.OpenStubs(project).First().Id.Phase == id.Phase;
        return isEarliestPhase && (project.ClaimOn(id) is not { } claim || claim.By.Id == worktrees.CheckoutOf(id).Id);
    }

    private RunResult Describe()
    {
        var next = NextSteps.For(store.Read());
        var runs = results.Select(result => result.Run).OfType<RunResult>().ToList();
        var ending = ChooseEnding(next);
        return new RunResult(
            ending.Outcome,
            ending.Reason,
            ending.Fix,
            runs.FirstOrDefault()?.Permissions ?? [],
            [.. runs.SelectMany(run => run.Steps)],
            Handover: null,
            next
        )
        {
            Reviews = [.. runs.SelectMany(run => run.Reviews)],
            Workers = results,
        };
    }

    private RunEnding ChooseEnding(NextStep next)
    {
        var landed = $"{Words.Quantity(results.Count(result => result.Landed), "session")} landed.";
        var stopped = results.Find(result => !result.Landed);
        if (stopped is not null)
        {
            return new RunEnding(
                stopped.Outcome,
                $"{landed} {stopped.Session} did not; it is in {stopped.Worktree}. {stopped.Reason}",
                stopped.Fix is null ? null : $"{stopped.Fix} Paths and session commands are for that worktree."
            );
        }

        if (next.Step == WorkflowStep.Done)
        {
            return new RunEnding(RunOutcome.Done, $"{landed} Every phase is complete.");
        }

        if (results.Count == 0)
        {
            return new RunEnding(
                RunOutcome.NeedsPerson,
                $"No session is ready to run. {next.Reason}",
                $"Run `{next.Command}`, or `spec run` without --parallel."
            );
        }

        if (TimeLeft <= TimeSpan.Zero)
        {
            return new RunEnding(RunOutcome.TimeLimit, $"{landed} The time is up.");
        }

        var isPhaseOver = !PlanOrder.OpenStubs(store.Read()).Any(stub => stub.Id.Phase == firstPhase);
        return new RunEnding(isPhaseOver ? RunOutcome.PhaseComplete : RunOutcome.SessionComplete, landed);
    }
}
