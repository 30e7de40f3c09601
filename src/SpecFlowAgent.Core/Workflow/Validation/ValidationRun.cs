using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// The first step of a validation: all that executes the project's own commands. It writes no receipt.
/// </summary>
internal sealed record ValidationRun
{
    /// <summary>The session or quick task, as it was before the lock.</summary>
    public required Session Session { get; init; }

    /// <summary>Its tasks at that time.</summary>
    public required TaskList Tasks { get; init; }

    /// <summary>What checked the ticks.</summary>
    public required TaskVerifier Verifier { get; init; }

    /// <summary>The result of checking each box that was ticked without a receipt.</summary>
    public required List<TaskVerification> HandTicks { get; init; }

    /// <summary>Every gate of the project, whether it ran or not.</summary>
    public required List<Gate> AllGates { get; init; }

    public required List<GateRun> GateRuns { get; init; }

    /// <summary>The work tree after the gates, and what the session has changed in it.</summary>
    public required SessionChanges Changes { get; init; }

    public required UnsettledFiles Unsettled { get; init; }

    /// <summary>One hash for the work tree after the gates.</summary>
    public required string Fingerprint { get; init; }

    public List<Gate> Gates => GateRuns.ConvertAll(run => run.Gate);

    public static ValidationRun Execute(ProjectStore store)
    {
        var project = store.Read();
        var session = WorkLookup.RequireActiveWork(project);
        GateOperations.RequireValidConfig(project);
        var tasks = WorkLookup.RequireTasks(session);

        var verifier = new TaskVerifier(store, project, session);
        var log = new EvidenceLog(session);
        var unproven = tasks.Tasks.FindAll(task => IsTickedByHand(project, session, log, task));
        var handTicks = unproven.ConvertAll(task => verifier.Verify(task));

        var before = LookAtWorkTree(store, project, session);
        var gateRuns = RunGates(store, project, session, before);
        var after = LookAtWorkTree(store, project, session);
        var unsettled = UnsettledFiles.None;

        // A pass counts only for the code that it saw, so if a gate or a person has changed that, they run again.
        if (gateRuns.TrueForAll(run => run.Passed) && WorkTree.Differences(before.Hashes, after.Hashes).Count > 0)
        {
            var between = after;
            gateRuns = RunGates(store, project, session, between);
            after = LookAtWorkTree(store, project, session);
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
            Changes = after,
            Unsettled = unsettled,
            Fingerprint = after.Tree.Fingerprint(after.Hashes),
        };
    }

    private static SessionChanges LookAtWorkTree(ProjectStore store, ProjectView project, Session session)
    {
        var changes = new SessionChanges(project, session, store.OpenWorkTree());
        changes.HashNow();
        return changes;
    }

    private static List<GateRun> RunGates(
        ProjectStore store,
        ProjectView project,
        Session session,
        SessionChanges changes
    )
    {
        var runner = new GateRunner(store.Root, store.Context);
        return SessionGates.Choose(project, store.Context, session, changes).ConvertAll(gate => runner.Run(gate));
    }

    private static bool IsTickedByHand(ProjectView project, Session session, EvidenceLog log, TaskItem task)
    {
        if (!task.IsDone || log.Proves(task))
        {
            return false;
        }

        // A tick from before adoption is left alone, unless someone has since given it a check.
        return task.Checks.Count > 0 || !project.Config.IsAdoptedTick(session.Id, task.Id);
    }
}
