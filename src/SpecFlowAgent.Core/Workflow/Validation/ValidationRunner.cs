using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Proving;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// The first step of a validation: all that executes the project's own commands. It writes no receipt.
/// </summary>
internal sealed class ValidationRunner
{
    private readonly ProjectStore store;
    private readonly ProjectView project;
    private readonly Session session;
    private readonly TaskList tasks;
    private readonly TaskVerifier verifier;

    public ValidationRunner(ProjectStore store)
    {
        this.store = store;
        project = store.Read();
        session = WorkLookup.RequireActiveWork(project);
        GateOperations.RequireValidConfig(project);
        tasks = WorkLookup.RequireTasks(session);
        verifier = new TaskVerifier(store, project, session);
    }

    /// <param name="isFresh">Whether to run again what has passed on this code.</param>
    /// <param name="isWaiving">Whether the user is adding a waiver, for which nothing should run again.</param>
    public ValidationRun Execute(bool isFresh, bool isWaiving)
    {
        var log = new EvidenceLog(session);
        var handTicks = tasks
            .Tasks.FindAll(task => IsTickedByHand(log, task))
            .ConvertAll(task => verifier.Verify(task));
        var before = LookAtWorkTree();

        // Without proof, a plain validation runs every gate, as it always has.
        var mayReuse = !isFresh && (project.Config.IsProofOn || isWaiving);
        var earlier = mayReuse
            ? PassedRuns.Load(store.Root, session.Id, before.Hashes)
            : PassedRuns.None(before.Hashes);
        var run = RunGatesUntilSettled(before, earlier, handTicks);
        var passed = Remember(run, earlier);
        if (project.Config.IsProofOn && run.GateRuns.TrueForAll(gate => gate.Passed))
        {
            var standsAsBefore = passed.HasProof || (isWaiving && run.AreGatesReused);
            var reuse = standsAsBefore ? Reuse.Everything : Reuse.Base;
            run = run with
            {
                Proof = new SessionProof(store, project, run).Prove(passed, isFresh ? Reuse.Nothing : reuse),
            };
            passed.HasProof = run.Proof.Verdict != ProofVerdict.Stop || isWaiving || standsAsBefore;
        }

        if (!store.Context.DryRun && run.Unsettled.Edited.Count == 0)
        {
            passed.Save(store.Root, session.Id);
        }

        return run;
    }

    private static PassedRuns Remember(ValidationRun run, PassedRuns earlier)
    {
        var now = PassedRuns.None(run.Changes.Hashes);
        var standing = earlier.Fingerprint == now.Fingerprint ? earlier : now;
        return standing with { Gates = run.GateRuns.FindAll(gate => gate.Passed), Rewritten = run.Unsettled.Rewritten };
    }

    private ValidationRun RunGatesUntilSettled(
        SessionChanges before,
        PassedRuns earlier,
        List<TaskVerification> handTicks
    )
    {
        var gateRuns = RunGates(before, earlier);
        var after = LookAtWorkTree();
        var unsettled = new UnsettledFiles(earlier.Rewritten, Edited: []);

        // A pass counts only for the code that it saw, so if a gate or a person has changed that, they run again.
        if (gateRuns.TrueForAll(run => run.Passed) && WorkTree.Differences(before.Hashes, after.Hashes).Count > 0)
        {
            var between = after;
            gateRuns = RunGates(between, PassedRuns.None(between.Hashes));
            after = LookAtWorkTree();
            unsettled = UnsettledFiles.Of(before.Hashes, between.Hashes, after.Hashes);
        }

        return new ValidationRun
        {
            Session = session,
            Tasks = tasks,
            Verifier = verifier,
            HandTicks = handTicks,
            AllGates = GateDetection.For(project, store.Context),
            GateRuns = gateRuns,
            AreGatesReused = gateRuns.Count > 0 && gateRuns.TrueForAll(earlier.Gates.Contains),
            Changes = after,
            Unsettled = unsettled,
            Fingerprint = after.Tree.Fingerprint(after.Hashes),
            Code = project.Config.IsProofOn ? CodeState.Of(after.Hashes, project.Files) : null,
        };
    }

    private SessionChanges LookAtWorkTree()
    {
        var changes = new SessionChanges(project, session, store.OpenWorkTree());
        changes.HashNow();
        return changes;
    }

    private List<GateRun> RunGates(SessionChanges changes, PassedRuns earlier)
    {
        var runner = new GateRunner(store.Root, store.Context);
        var liveTasks = tasks.Tasks.FindAll(task => !task.IsDropped);
        var gates = SessionGates.Choose(project, store.Context, session, changes);
        return gates.ConvertAll(gate =>
            earlier.Find(gate, store.Root) ?? verifier.KnownFailures.Excuse(runner.Run(gate), liveTasks)
        );
    }

    private bool IsTickedByHand(EvidenceLog log, TaskItem task)
    {
        if (!task.IsDone || log.Proves(task))
        {
            return false;
        }

        // A tick from before adoption is left alone, unless someone has since given it a check.
        return task.Checks.Count > 0 || !project.Config.IsAdoptedTick(session.Id, task.Id);
    }
}
