using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>What the proofs of the sessions have said of their tasks' claims.</summary>
/// <param name="project">The plan.</param>
/// <param name="logOf">Reads a session's receipts.</param>
/// <param name="currentClaims">Those of the validation in progress, which has no receipt yet.</param>
internal sealed class ClaimLedger(
    ProjectView project,
    Func<Session, EvidenceLog> logOf,
    List<ClaimResult>? currentClaims
)
{
    /// <summary>Whether its last word from a proof is against it, or a ticked claim still waits for one.</summary>
    public bool IsInDoubt(Requirement requirement, List<CoveringTask> tasks)
    {
        foreach (var session in tasks.Select(task => task.Session).Distinct().Reverse())
        {
            var own = tasks.FindAll(task => task.Session == session && task.IsDone);
            var claims = ClaimsOf(session, requirement);
            if (
                claims.Exists(claim => claim.IsRefuted)
                || (IsUnderProof(session) && own.Exists(task => ClaimOf(task, requirement) is null))
            )
            {
                return true;
            }

            if (claims.Exists(claim => claim.Outcome == ClaimOutcome.Proved))
            {
                return false;
            }
        }

        return false;
    }

    private bool IsCurrent(Session session) => session.Id == project.State.CurrentSession;

    private bool IsUnderProof(Session session) =>
        IsCurrent(session) ? project.Config.IsProofOn : logOf(session).LastValidation?.Proof is not null;

    private List<ClaimResult> ClaimsOf(Session session, Requirement requirement)
    {
        var claims = (IsCurrent(session) ? currentClaims : null) ?? logOf(session).LastValidation?.Claims ?? [];
        return claims.FindAll(claim => RequirementCatalog.KeyOf(claim.Requirement) == requirement.Key);
    }

    public ClaimResult? ClaimOf(CoveringTask task, Requirement requirement) =>
        ClaimsOf(task.Session, requirement).Find(claim => claim.Task == task.TaskId);

    /// <summary>Where proof is on, a tick answers for a new text only once a test has noticed its work.</summary>
    public bool MayAnswerFor(Requirement requirement, CoveringTask task) =>
        !task.IsDone || !IsUnderProof(task.Session) || ClaimOf(task, requirement)?.Outcome == ClaimOutcome.Proved;
}
