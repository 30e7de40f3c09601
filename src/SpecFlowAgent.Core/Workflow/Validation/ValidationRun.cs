using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// The first step of a validation: all that executes the project's own commands. It writes no receipt.
/// </summary>
/// <param name="Session">The session or quick task, as it was before the lock.</param>
/// <param name="Tasks">Its tasks at that time.</param>
/// <param name="Verifier">
/// What checked the ticks. It also knows the work tree and what the session changed in it.
/// </param>
/// <param name="HandTicks">The result of checking each box that was ticked without a receipt.</param>
/// <param name="GateRuns">The result of each of the session's gates.</param>
/// <param name="FileHashes">The work tree after the gates.</param>
internal sealed record ValidationRun(
    Session Session,
    TaskList Tasks,
    TaskVerifier Verifier,
    List<TaskVerification> HandTicks,
    List<GateRun> GateRuns,
    Dictionary<string, string> FileHashes
)
{
    public List<Gate> Gates => GateRuns.ConvertAll(run => run.Gate);

    public static ValidationRun Execute(ProjectStore store)
    {
        var project = store.Read();
        var session = WorkLookup.RequireActiveWork(project);
        GateOperations.RequireValidConfig(project);
        var tasks = WorkLookup.RequireTasks(session);
        var verifier = new TaskVerifier(store, project, session);
        var gates = GateOperations.ForSession(project, store.Context, session);

        var log = new EvidenceLog(session);
        var unproven = tasks.Tasks.Where(task => IsTickedByHand(project, session, log, task));
        var handTicks = unproven.Select(verifier.Verify).ToList();

        var runner = new GateRunner(store.Root, store.Context);
        var gateRuns = gates.ConvertAll(gate => runner.Run(gate));

        // Hashed last, since a gate may format or generate files.
        return new ValidationRun(session, tasks, verifier, handTicks, gateRuns, verifier.Changes.Hashes);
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
