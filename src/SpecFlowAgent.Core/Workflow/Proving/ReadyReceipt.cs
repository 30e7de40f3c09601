using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>Puts on record the plan that the user saw, so that a later weakening of it shows.</summary>
internal static class ReadyReceipt
{
    /// <summary>Only the first time, and only where proof is on.</summary>
    public static void Record(ProjectView project, RunContext context, Session session, EvidenceLog log, string? commit)
    {
        if (!project.Config.IsProofOn || log.Ready is not null || log.Plan is not null)
        {
            return;
        }

        var tasks = WorkLookup.RequireTasks(session).Tasks;
        var covered = new RequirementCatalog(project).ResolveAll(session, tasks.SelectMany(task => task.Covers));
        var receipt = new Receipt(ReceiptKind.Ready)
        {
            Commit = Baseline.Load(project.Root, session.Id)?.Commit ?? commit,
            Proof = project.Config.Proof,
            Tasks = tasks.ConvertAll(PlannedTask.Of),
            Gates = GateDetection.For(project, context).ConvertAll(PlannedGate.Of),
            Covers =
            [
                .. covered.Select(requirement => new CoveredRequirement(
                    requirement.Id,
                    requirement.TextHash,
                    Tasks: []
                )),
            ],
        };
        log.Append(receipt, context);
    }
}
