using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>
/// Finds a requirement for which code was planned, and only tests were written. The plan may have lost that task by a
/// split, or by starting the session over.
/// </summary>
internal sealed class PlannedCode(ProjectView project, Session session, TaskList tasks)
{
    private readonly FileRoles roles = new(project.Files);

    /// <summary>Of this session, and of those that were abandoned.</summary>
    private List<Receipt> Receipts =>
        field ??= [.. Abandoned.Append(session).SelectMany(attempt => new EvidenceLog(attempt).Receipts)];

    private IEnumerable<Session> Abandoned => project.Sessions.Except(project.LiveSessions);

    public ProofResult Judge(ProofResult result)
    {
        var onlyTested = result
            .Claims.GroupBy(claim => claim.Requirement)
            .Where(claims => claims.All(claim => claim.Outcome == ClaimOutcome.NoProduct))
            .Select(claims => claims.Key)
            .Where(id => !WasVerified(id))
            .ToList();

        // Only a proof clears a claim that was found false.
        var refuted = onlyTested.FindAll(id => FindLostTask(id) is not null && WasRefuted(id));
        var claims = result.Claims.ConvertAll(claim =>
            refuted.Contains(claim.Requirement) ? claim with { Outcome = ClaimOutcome.Dropped } : claim
        );
        return result.With(onlyTested.Select(Describe).OfType<ProofFinding>()) with { Claims = claims };
    }

    private static bool IsSame(string id, string other) =>
        RequirementCatalog.KeyOf(id) == RequirementCatalog.KeyOf(other);

    private ProofFinding? Describe(string id)
    {
        if (FindLostTask(id) is not { } lost)
        {
            return null;
        }

        var where = lost.Files.Count == 0 ? "" : $" in {Words.CommaList(lost.Files.Where(roles.IsProduct))}";
        return ProofFinding.Review(
            ProofCodes.PlanWeakened,
            new Place(session.TasksPath, 1),
            $"Code was planned for {id}{where}, and the tasks that cover it now change only tests or documentation.",
            "Write that code, or check that the product already does what the requirement asks."
        );
    }

    private PlannedTask? FindLostTask(string id)
    {
        var planned = Receipts.SelectMany(receipt => receipt.Tasks ?? []);
        return planned.FirstOrDefault(task =>
            task.Covers?.Exists(covered => IsSame(covered, id)) == true && MayWriteCode(task) && !IsStillPlanned(task)
        );
    }

    /// <summary>One that names no file may write any.</summary>
    private bool MayWriteCode(PlannedTask task) => task.Files.Count == 0 || task.Files.Exists(roles.IsProduct);

    private bool IsStillPlanned(PlannedTask task) =>
        tasks.Find(task.Id) is { IsDropped: false } now
        && (now.Files.Exists(roles.IsProduct) || now.Files.SequenceEqual(task.Files));

    private bool WasRefuted(string id) =>
        Receipts
            .SelectMany(receipt => receipt.Claims ?? [])
            .Any(claim => claim.IsRefuted && IsSame(claim.Requirement, id));

    private bool WasVerified(string id)
    {
        var traceability = new Traceability(project);
        return traceability.Requirements.Resolve(session, id) is { } requirement
            && traceability.WasVerifiedBefore(requirement, session);
    }
}
