using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Proving;
using SpecFlowAgent.Core.Workflow.Tasks;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// The last step of a validation, and the only one that writes: receipts, <c>validation.md</c> and the history.
/// </summary>
internal sealed class ValidationRecorder
{
    /// <summary>In the list of hashes, the entry that holds their fingerprint. No file has this path.</summary>
    public const string FingerprintKey = "/";

    private const string ProofSuggestion =
        "Proof is off. Set \"proof\": \"strict\" in config.json to check that the tests notice the work.";

    private readonly ProjectStore store;
    private readonly ProjectView project;
    private readonly ValidationRun run;
    private readonly string? commit;

    /// <summary>Refuses if the work is no longer the one that was run.</summary>
    public ValidationRecorder(ProjectStore store, ProjectView project, ValidationRun run)
    {
        this.store = store;
        this.project = project;
        this.run = run;
        Session = WorkLookup.RequireActiveWork(project);
        if (
            Session.Id != run.Session.Id
            || WorkLookup.RequireTasks(Session).File.Source.Value != run.Tasks.File.Source.Value
        )
        {
            throw SpecException.Refused(
                "changed-meanwhile",
                "The tasks changed while the gates were running.",
                "Run `spec validate` again.",
                run.Session.TasksPath
            );
        }

        commit = run.Changes.Tree.Git.Head;
    }

    /// <summary>The session as the transaction sees it.</summary>
    public Session Session { get; }

    /// <summary>
    /// Where in <c>.local</c> the hashes of the validated files are kept, to name later what changed since.
    /// </summary>
    public static string HashesFileName(SessionId session) => $"sessions/{session}/validated.json";

    /// <summary>
    /// Gives each box that was ticked by hand its receipt. This comes before the rules, which read receipts.
    /// </summary>
    public void RecordTicks()
    {
        var log = new EvidenceLog(Session);
        if (run.Tasks.Tasks.Exists(task => task.IsDone))
        {
            ReadyReceipt.Record(project, store.Context, Session, log, commit);
            log.FreezePlan(run.Tasks, () => run.AllGates, store.Context);
        }

        var requirements = new RequirementCatalog(project);
        foreach (var verification in run.HandTicks)
        {
            var receipt = TaskReceipts.For(verification, Session, run.Tasks, requirements, commit, waiver: null);
            log.Append(receipt with { ByHand = true, Code = run.Code }, store.Context);
        }

        if (run.Tasks.Problems.Count == 0)
        {
            new TaskEditor(project.Files, Session.TasksPath).Recount();
        }
    }

    public ValidationResult RecordVerdict(ValidationFacts facts, Judgement judgement)
    {
        var noTestFails = judgement.FailedRules.Contains(NoTestsRule.RuleName);
        var gates = run.GateRuns.ConvertAll(gateRun => GateResult.Of(gateRun, noTestFails));
        var replanning = facts.Log.Plan is null ? [] : PlanChanges.Describe(facts.Log, run.Tasks);
        facts.Log.Append(CreateReceipt(facts, judgement, gates), store.Context);

        var report = new ValidationReport(judgement, gates, facts.Log.Waivers(), replanning);
        if (!Session.IsSmallQuickTask)
        {
            report.Write(project, store.Context, Session);
        }

        RecordInHistory(judgement.Verdict);
        SaveFileHashes();

        return new ValidationResult(
            judgement.Verdict,
            judgement.Results,
            gates,
            Session.Id.Text,
            Session.IsSmallQuickTask ? Session.EvidencePath : Session.ValidationPath,
            report.Waivers,
            replanning,
            NextSteps.For(project.Reload())
        )
        {
            Remarks = RemarksOn(judgement) is { Count: > 0 } remarks ? remarks : null,
            Proof = run.Proof,
            Suggestion = project.Config.Proof is null ? ProofSuggestion : null,
        };
    }

    private List<string> RemarksOn(Judgement judgement)
    {
        const string Reused = "The gates passed on this code before, so none ran. `--fresh` runs them again.";
        var remarks = new List<string>(judgement.Remarks);
        if (run.AreGatesReused)
        {
            remarks.Add(Reused);
        }

        if (run.GatesNotRun.Count > 0)
        {
            var names = Words.CommaList(run.GatesNotRun.Select(gate => gate.Name));
            remarks.Add($"Not run, as the change does not reach their package: {names}.");
        }

        if (judgement.Verdict == Verdict.Fail && Session.IsQuickTask && project.OpenWork.Count > 1)
        {
            remarks.Add(QuickHints.AddOption(Session.Id.Name));
        }

        return remarks;
    }

    private Receipt CreateReceipt(ValidationFacts facts, Judgement judgement, List<GateResult> gates)
    {
        var outcomes = new RequirementOutcomes(project, run.Changes.Tree, facts.Traceability).Of(
            run.GateRuns,
            UnreachedPackages()
        );
        var isPlanFrozen = facts.Log.Plan is not null;
        var runs = run.GateRuns.Zip(gates, (gateRun, gate) => RunRecord.Of(gateRun, gate.Status == CheckStatus.Pass));
        return new Receipt(ReceiptKind.Validation)
        {
            Commit = commit,
            Result = judgement.Verdict,
            Failed = judgement.FailedRules,
            Runs = [.. runs],
            Tasks = isPlanFrozen ? run.Tasks.Tasks.ConvertAll(PlannedTask.Of) : null,
            Gates = isPlanFrozen ? run.Gates.ConvertAll(PlannedGate.Of) : null,
            Packages = facts.Packages,
            Fingerprint = run.Fingerprint,
            Waivers = judgement.Waivers,
            Requirements = outcomes,
            Sessions = outcomes.Count == 0 ? null : StandingOutcomes.CountSessions(project, Session.Id),
            Proof = project.Config.ProofIfOn,
            Code = run.Code,
            Claims = run.Proof?.Claims,
            Reviews = judgement.Reviews.Count > 0 ? judgement.Reviews : null,
            RemovedTests = run.Proof?.RemovedTests is { Count: > 0 } removed ? removed : null,
        };
    }

    private List<string> UnreachedPackages()
    {
        var packages = run.GatesNotRun.Select(gate => gate.Package).OfType<string>();
        return [.. packages.Select(package => PackageNames.FolderOf(project, package)).Distinct()];
    }

    private void RecordInHistory(Verdict verdict)
    {
        // A quick task is not in state.json.
        if (Session != project.Current)
        {
            return;
        }

        var status = verdict == Verdict.Pass ? HistoryStatus.Validated : HistoryStatus.ValidationFailed;
        StateWriter.AppendHistory(project, store.Context, Session, status);
    }

    private void SaveFileHashes()
    {
        if (store.Context.DryRun)
        {
            return;
        }

        var hashes = new Dictionary<string, string>(run.Changes.Hashes) { [FingerprintKey] = run.Fingerprint };
        new LocalFiles(store.Root).Save(
            HashesFileName(Session.Id),
            hashes,
            EvidenceJsonContext.Default.DictionaryStringString
        );
    }
}
