using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Validation;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Refuses a session unless it passed validation with the tasks, gates and code that it has now.</summary>
internal static class FreshPassCheck
{
    private const int MaxListedFiles = 20;

    /// <summary>Whether the last validation still stands, so that no other is needed.</summary>
    public static bool Stands(ProjectStore store, ProjectView project, Session session)
    {
        try
        {
            Require(store, project, session, new SessionChanges(project, session, store.OpenWorkTree()));
            return true;
        }
        catch (SpecException refusal) when (refusal.Exit == ExitCode.Refused)
        {
            return false;
        }
    }

    public static FreshPass Require(ProjectStore store, ProjectView project, Session session, SessionChanges changes)
    {
        var log = new EvidenceLog(session);
        var list = WorkLookup.RequireTasks(session);
        RequireTasksFinished(session, list);
        var validation = RequirePass(session, log);
        if (!log.IsValidated || !HasSameTasks(validation, list))
        {
            throw NotValidated(session, "The tasks changed after the validation.");
        }

        if (
            !HasSameGates(
                validation,
                GateDetection.For(project, store.Context),
                SessionGates.Own(project, store.Context, session)
            )
        )
        {
            throw NotValidated(session, "The gates changed after the validation.");
        }

        if (validation.Proof != project.Config.ProofIfOn)
        {
            throw NotValidated(session, "'proof' in config.json changed after the validation.");
        }

        // A waiver for changed code counts only if the code did change.
        var waivers = log.Waivers().FindAll(waiver => waiver.Name != WaiverRequests.CodeChanged);
        if (!HasSameCode(validation, changes))
        {
            var changedFiles = FilesChangedSince(store, session, validation, changes.Hashes);
            waivers.Add(RequireCodeChangeWaiver(validation, changedFiles));
        }

        // Only the checkout with the baseline can tell how far the change reaches.
        if (
            changes.HasBaseline && !HasRunAll(validation, SessionGates.Choose(project, store.Context, session, changes))
        )
        {
            throw NotValidated(session, "The change reaches a package whose gates were not run.");
        }

        return new FreshPass(validation, waivers);
    }

    private static void RequireTasksFinished(Session session, TaskList list)
    {
        var faults = TasksRule.FindFaults(list).Select(each => each.Message).ToList();
        if (faults.Count > 0)
        {
            throw SpecException.Refused(
                "tasks-open",
                string.Join(' ', faults),
                "Finish the tasks with `spec task done ID`, then run `spec validate`.",
                session.TasksPath,
                list.Open.FirstOrDefault()?.Line ?? 1
            );
        }
    }

    /// <summary>The receipt of the last validation, if both it and <c>validation.md</c> say that it passed.</summary>
    private static Receipt RequirePass(Session session, EvidenceLog log)
    {
        // The small path writes no report.
        var verdict = session.IsSmallQuickTask ? log.LastValidation?.Result : session.ReadVerdict();
        if (verdict is null)
        {
            throw NotValidated(session, "The session has not been validated.");
        }

        if (verdict == Verdict.Fail)
        {
            var failedRules = log.LastValidation?.Failed ?? [];
            var detail = failedRules.Count > 0 ? $": {Words.CommaList(failedRules)}" : "";
            throw NotValidated(session, $"The last validation failed{detail}.");
        }

        if (log.LastValidation is not { Result: Verdict.Pass } validation)
        {
            var cause = "The file says PASS, but no passing validation is on record in evidence.jsonl.";
            throw NotValidated(session, cause, code: "no-receipt");
        }

        if (log.Receipts[^1].Kind == ReceiptKind.Reopen)
        {
            throw NotValidated(session, "The session was reopened after its validation.");
        }

        return validation;
    }

    private static bool HasSameTasks(Receipt validation, TaskList list)
    {
        var validated = validation.Tasks ?? [];
        var current = list.Tasks.ConvertAll(PlannedTask.Of);
        var hasSameClaims =
            validation.Proof is null || validated.Select(ClaimsKey).SequenceEqual(current.Select(ClaimsKey));
        return hasSameClaims && validated.Select(ComparisonKey).SequenceEqual(current.Select(ComparisonKey));
    }

    private static string ClaimsKey(PlannedTask task) =>
        string.Join('\n', [.. task.Covers ?? [], .. task.Confirm ?? []]);

    /// <summary>A task's wording is left out, so rewording it does not call for a new validation.</summary>
    private static string ComparisonKey(PlannedTask task) =>
        $"{task.Id} {task.Dropped} {string.Join('\n', task.Checks)} {string.Join('\n', task.Files)}";

    /// <summary>Each gate that ran is still there as it was, and each of the session's own was among them.</summary>
    private static bool HasSameGates(Receipt validation, List<Gate> all, List<Gate> own)
    {
        var current = all.Select(gate => PlannedGate.Of(gate).WithoutPackage()).ToHashSet();
        return current.IsSupersetOf(GatesOf(validation)) && HasRunAll(validation, own);
    }

    private static bool HasRunAll(Receipt validation, List<Gate> gates) =>
        GatesOf(validation).IsSupersetOf(gates.Select(gate => PlannedGate.Of(gate).WithoutPackage()));

    private static HashSet<PlannedGate> GatesOf(Receipt validation) =>
        [.. (validation.Gates ?? []).Select(gate => gate.WithoutPackage())];

    /// <summary>The first release stored the exact fingerprint, which is also the quicker one to take.</summary>
    private static bool HasSameCode(Receipt validation, SessionChanges changes) =>
        validation.Fingerprint == WorkTree.ExactFingerprint(changes.Hashes)
        || validation.Fingerprint == changes.Tree.Fingerprint(changes.Hashes);

    private static Waiver RequireCodeChangeWaiver(Receipt validation, List<string> changedFiles)
    {
        var cause = $"The code changed after the validation: {Words.CommaList(changedFiles, MaxListedFiles)}.";
        if (validation.Waivers?.Find(each => each.Name == WaiverRequests.CodeChanged) is { } waiver)
        {
            return waiver with { Detail = cause };
        }

        throw SpecException.Refused(
            WaiverRequests.CodeChanged,
            cause,
            "Run `spec validate` again. If something rewrites these files by itself, ignore them in .gitignore, "
                + "or run `spec validate --waive code-changed=\"why\"`."
        );
    }

    /// <summary>
    /// The list of hashes stays in the checkout that validated; elsewhere git's view of the same commit names the
    /// files.
    /// </summary>
    private static List<string> FilesChangedSince(
        ProjectStore store,
        Session session,
        Receipt validation,
        Dictionary<string, string> hashes
    )
    {
        var validatedHashes = new LocalFiles(store.Root).Load(
            ValidationRecorder.HashesFileName(session.Id),
            EvidenceJsonContext.Default.DictionaryStringString
        );
        if (validatedHashes is not null && IsListOf(validation, validatedHashes))
        {
            validatedHashes.Remove(ValidationRecorder.FingerprintKey);
            return WorkTree.Differences(validatedHashes, hashes);
        }

        // A shallow clone, or a rebase, may have lost the commit.
        var tree = store.OpenWorkTree();
        var commit = tree.Git.IsRepository ? tree.Git.ResolveCommit(validation.Commit ?? "HEAD") : null;
        var changedCode = commit is null ? [] : tree.ChangedSince(commit);
        if (changedCode.Count > 0)
        {
            return changedCode;
        }

        return ["it was validated in another checkout, so the files cannot be named"];
    }

    private static bool IsListOf(Receipt validation, Dictionary<string, string> hashes) =>
        validation.Fingerprint
        == (hashes.GetValueOrDefault(ValidationRecorder.FingerprintKey) ?? WorkTree.ExactFingerprint(hashes));

    private static SpecException NotValidated(Session session, string cause, string code = "not-validated") =>
        SpecException.Refused(code, cause, "Run `spec validate`.", session.ValidationPath);
}
