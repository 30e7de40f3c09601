using SpecFlowAgent.Core.Agents.Run.Snapshots;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Core.Agents.Run.Parallel;

/// <summary>
/// Takes one session from its claim to its landing, in a worktree of its own. It goes on from wherever it was.
/// </summary>
internal sealed class Worker(ParallelRun run, SessionId id, int slot)
{
    private bool hasReservedFiles;

    private TeamProject Team =>
        field ??= TeamProject.Require(
            new ProjectStore(
                run.Store.Context with
                {
                    ReportProgress = text => run.Lines.Show(slot, id, text ?? "working"),
                },
                run.Store.Root
            ),
            "--parallel"
        );

    private SessionWorktrees Worktrees => field ??= new SessionWorktrees(Team);

    private string Path => Worktrees.PathOf(id);

    /// <summary>Null if someone else got the session first.</summary>
    public WorkerResult? Run(RunOptions options)
    {
        RunResult? result = null;
        try
        {
            if (!TryClaim())
            {
                return null;
            }

            var store = Team.StoreIn(Path);
            if (Worktrees.Open(id, isForRun: true) is not null)
            {
                result = Drive(store, options);
                if (result.Outcome != RunOutcome.SessionComplete)
                {
                    return new WorkerResult(id.Text, Landed: false, result.Outcome, result.Reason, result.Fix, Path)
                    {
                        Run = result,
                    };
                }
            }

            return Land(store, options) with
            {
                Run = result,
            };
        }
        catch (SpecException error)
        {
            return new WorkerResult(id.Text, Landed: false, RunOutcome.NotLanded, error.Message, error.Fix, Path)
            {
                Run = result,
            };
        }
        finally
        {
            run.Files.Release(id);
            run.Lines.Show(slot, id, activity: null);
        }
    }

    private bool TryClaim()
    {
        if (run.IsUnclaimed)
        {
            return true;
        }

        var by = Worktrees.CheckoutOf(id);
        lock (run.CheckoutLock)
        {
            Team.Claims.Fetch();
            var other = new SessionClaims(Team).TryTake(Team.Store.Read(), id, by);
            if (other is null || other.By.Id == by.Id)
            {
                return true;
            }

            run.Lines.Report(id, $"{other}.");
            return false;
        }
    }

    private RunResult Drive(ProjectStore store, RunOptions options)
    {
        var variables = new Dictionary<string, string>
        {
            ["SPEC_RUN_SLOT"] = $"{slot}",
            ["MSBUILDDISABLENODEREUSE"] = "1",
        };
        var own = options with { Until = RunUntil.Session, Variables = variables };
        run.Lines.Report(id, $"Working in {Path}");
        return new AgentLoop(store, own, line => run.Lines.Report(id, line))
        {
            BeforeStep = now => ReserveFiles(store, now),
        }.Run();
    }

    /// <summary>
    /// Before its first task, it waits for the sessions that plan the same files, and takes in what has landed.
    /// </summary>
    private void ReserveFiles(ProjectStore store, ProgressSnapshot now)
    {
        if (hasReservedFiles || now.Next.Step == WorkflowStep.PlanSession || now.Session is not { } session)
        {
            return;
        }

        hasReservedFiles = true;
        var changes = new SessionChanges(now.Project, session, store.OpenWorkTree());
        List<string> files = [.. changes.Owners.Named];
        if (!run.Files.TryReserve(id, files))
        {
            run.Lines.Report(id, "Waiting for a session that plans the same files.");
            run.Lines.Show(slot, id, "waiting");
            run.Files.Reserve(id, files);
        }

        // If work has begun and is in the way, git refuses, and the landing merges instead.
        string[] command = ["merge", "--quiet", "--ff-only", "--no-autostash", Team.RequireDefaultTip()];
        new GitProcess(store.Context, store.Root.Directory).RunPlain(command, input: "");
    }

    private WorkerResult Land(ProjectStore store, RunOptions options)
    {
        // A run that was killed after the last step has not looked at this yet.
        var project = store.Read();
        var log = new EvidenceLog(project.FindSession(id) ?? project.SessionAt(id));
        var isWaived = log.Waivers().Exists(waiver => waiver.Inherited != true);
        if (!options.AcceptWaivers && (isWaived || !log.IsValidated))
        {
            const string Fix = "Take it back there with `spec session reopen`, or accept it with --accept-waivers.";
            return new WorkerResult(
                id.Text,
                Landed: false,
                RunOutcome.Shortcut,
                "It was completed with a waiver, or with no validation.",
                Fix,
                Path
            );
        }

        WorkCommitter.Commit(store, id, []);
        var landed = new SessionLanding(Team) { CheckoutLock = run.CheckoutLock }.Run(id.Text);
        if (landed.Deleted.Count > 0)
        {
            run.Lines.Report(id, $"It deleted {Words.CommaList(landed.Deleted)}.");
        }

        landed.Remarks.ForEach(remark => run.Lines.Report(id, remark));
        return new WorkerResult(
            id.Text,
            Landed: true,
            RunOutcome.SessionComplete,
            $"It landed on {landed.Onto}.",
            Fix: null,
            Path
        );
    }
}
