using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>The proof of a validation: that of the code, and what the session's receipts add to it.</summary>
internal sealed class SessionProof(ProjectStore store, ProjectView project, ValidationRun run)
{
    private readonly EvidenceLog log = new(run.Session);

    /// <param name="passed">What stands from the last validation; the checks that pass are added to it.</param>
    /// <param name="reuse">Which of the proof's earlier runs stand.</param>
    public ProofResult Prove(PassedRuns passed, Reuse reuse)
    {
        var undone = new TickRecheck(run, log, passed).Findings().ToList();
        var weakening = new PlanWeakening(project, run.Session, log, run.Tasks);
        var gates = new Receipt(ReceiptKind.Validation)
        {
            Code = run.Code,
            Runs = run.GateRuns.ConvertAll(gate => RunRecord.Of(gate, gate.Passed)),
        };
        var ofCode = new PlannedCode(project, run.Session, run.Tasks).Judge(ProveCode(reuse));
        var result = ofCode.With([
            .. undone,
            .. weakening.Findings(),
            .. RunHistory.Findings([.. log.Receipts, gates]),
            .. AbandonedWork(),
        ]);
        var undoneLines = undone.Where(finding => finding.Verdict == ProofVerdict.Stop).Select(finding => finding.Line);
        var undoneIds = run.Tasks.Tasks.IntersectBy(undoneLines, task => task.Line).Select(task => task.Id).ToList();
        var claims = result.Claims.Select(claim =>
            undoneIds.Contains(claim.Task) ? claim with { Outcome = ClaimOutcome.False, ProvedBy = [] } : claim
        );
        return result with
        {
            KnownFailures = [.. run.GateRuns.SelectMany(gate => gate.KnownFailures).Distinct()],
            Claims =
            [
                .. claims
                    .Concat(weakening.DroppedClaims())
                    .Concat(UnjudgedClaims(result))
                    .DistinctBy(claim => (claim.Task, claim.Requirement)),
            ],
        };
    }

    private ProofResult ProveCode(Reuse reuse)
    {
        try
        {
            var work = SessionWork.Read(store, run.Session);
            var testGates = run.GateRuns.Where(gate => gate.IsTest).Select(gate => gate.Gate).ToList();
            var cases = run.GateRuns.SelectMany(gate => gate.Report.Cases).ToList();
            var request = new ProofRequest(work, TrialPlan.For(testGates, run.Gates))
            {
                Tasks = SessionWork.FinishedTasks(project, run.Session, work, run.Changes),
                GateResult = new TrialResult(cases, TrialEnding.Finished, "", run.GateRuns.Sum(gate => gate.Seconds)),
                Reuse = reuse,
            };
            return Prover.Prove(store.Root, store.Context, request);
        }
        catch (SpecException error) when (SessionWork.IsUnavailable(error))
        {
            var finding = ProofFinding.Review(
                error.Code == ProofCodes.NoBase ? error.Code : ProofCodes.CouldNotTell,
                Place.Nowhere,
                error.Message,
                error.Fix
            );
            return new ProofResult
            {
                Summary = "Could not tell whether the tests notice the change.",
                Findings = [finding],
            };
        }
    }

    private IEnumerable<ProofFinding> AbandonedWork()
    {
        if (Baseline.Load(store.Root, run.Session.Id)?.LeftByAbandoned is [var first, ..] paths)
        {
            var message =
                $"The session before was abandoned, and left changes that no proof has seen: {Words.CommaList(paths)}.";
            yield return ProofFinding.Review(
                ProofCodes.AbandonedWork,
                new Place(first, 1),
                message,
                "Check them with `spec prove --base`, naming a commit from before that session."
            );
        }
    }

    /// <summary>The claims whose work lies before the base keep their last judgement.</summary>
    private IEnumerable<ClaimResult> UnjudgedClaims(ProofResult result)
    {
        var catalog = new RequirementCatalog(project);
        var earlier = log.Receipts.FindLast(receipt => receipt is { Claims: not null, Result: Verdict.Pass })?.Claims
            ?? [];
        var judged = result.Claims.ConvertAll(claim => claim.Task);
        foreach (var task in run.Tasks.Tasks.Where(task => task.IsDone && !judged.Contains(task.Id)))
        {
            foreach (var requirement in catalog.ResolveAll(run.Session, task.Covers))
            {
                yield return earlier.Find(claim => claim.Task == task.Id && claim.Requirement == requirement.Id)
                    ?? new ClaimResult(task.Id, requirement.Id, ClaimOutcome.Unproved, ProvedBy: []);
            }
        }
    }
}
