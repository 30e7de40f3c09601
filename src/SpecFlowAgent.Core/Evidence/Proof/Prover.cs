using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Judges;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>Takes the change out, and sees whether a test notices.</summary>
internal sealed class Prover(Experiment experiment, ProofRequest request)
{
    private readonly Soundness soundness = new(experiment);
    private readonly List<ProofFinding> findings = [];

    private Work Work => request.Work;

    public static ProofResult Prove(ProjectRoot root, RunContext context, ProofRequest request)
    {
        using var runner = new TrialRunner(root, context) { OnRun = request.OnRun };
        try
        {
            return new Prover(new Experiment(root, context, request, runner), request).Prove();
        }
        finally
        {
            context.ReportProgress(null);
        }
    }

    private ProofResult Prove()
    {
        if (request.Tasks.Count > 0)
        {
            findings.AddRange(AddedLinesJudge.Judge(Work));
        }

        findings.AddRange(TestRunJudge.Judge(Work));

        var oldTests = new OldTestsJudge(experiment, request.Tasks);
        var result = JudgeWithoutRuns(oldTests) ?? JudgeByRuns(oldTests);
        findings.AddRange(new AloneJudge(experiment, result.TestsThatNoticed).Judge());
        var claims = request.Tasks.SelectMany(JudgeTask).ToList();
        var leavesOutOld = findings.Exists(finding => finding.Code == ProofCodes.TestRemoved);
        return result.With(findings) with
        {
            Base = Work.Base,
            Claims = claims,
            MaySkipNewTests = !leavesOutOld && experiment.Tests.Added.Count > 0,
        };
    }

    /// <summary>Null if tests have to run.</summary>
    private ProofResult? JudgeWithoutRuns(OldTestsJudge oldTests)
    {
        if (Work.Files.Count == 0)
        {
            const string Fix = "If the work is committed, name the commit before it with `spec prove --base`.";
            findings.AddRange(Work.IgnoredSource.Take(1).Select(IgnoredSourceFinding));
            findings.Add(
                ProofFinding.Review(ProofCodes.NoDifference, Place.Nowhere, "Nothing differs from the base.", Fix)
            );
            return new ProofResult { Summary = "There is no difference to take out." };
        }

        var hasUnrunTests = !request.HasRunGates && Work.WithRole(FileRole.Test).Count > 0;
        if (experiment.Product.Count == 0 && !hasUnrunTests && LeavesOldTestsAlone(oldTests))
        {
            return NoProduct();
        }

        if (request.Plan.Tests.Count == 0)
        {
            return NoticeJudge.CouldNotTell(Place.Of(Work.Files[0]), "no test gate was found", Hints.NameTheCommand);
        }

        return null;
    }

    private bool LeavesOldTestsAlone(OldTestsJudge oldTests) =>
        !oldTests.AreTestsChanged && !Work.HasManifest && Work.IgnoredSource.Count == 0;

    private static ProofResult NoProduct() =>
        new() { Summary = "Only tests, comments or documentation changed, so there is nothing to take out." };

    private static ProofFinding IgnoredSourceFinding(string path) =>
        ProofFinding.Review(
            ProofCodes.IgnoredSource,
            new Place(path, 1),
            "The work has source that git ignores, so a commit would lack it.",
            "Move it or correct .gitignore. If a build makes it, add that build as a gate."
        );

    private ProofResult JudgeByRuns(OldTestsJudge oldTests)
    {
        if (TryFewerRuns(oldTests) is { } quick)
        {
            return quick;
        }

        if (experiment.AdmitIgnoredSourceIfNeeded() || IsIgnoredSourceImported())
        {
            findings.Add(IgnoredSourceFinding(Work.IgnoredSource.Find(IsImported) ?? Work.IgnoredSource[0]));
        }

        var failures = new FailureJudge(experiment);
        if (!request.HasRunGates)
        {
            findings.AddRange(failures.Judge());
        }

        var result = JudgeNoticing();
        findings.AddRange(oldTests.Judge());
        return result with
        {
            KnownFailures = failures.KnownFailures,
            RemovedTests = oldTests.RightlyGone,
            ExcusedTestCount = oldTests.ExcusedCount,
        };
    }

    /// <summary>Null if the proof has to go on.</summary>
    private ProofResult? TryFewerRuns(OldTestsJudge oldTests)
    {
        if (request.GateResult is not { } gates || experiment.Product.Count == 0 || !LeavesOldTestsAlone(oldTests))
        {
            return null;
        }

        var fewerRuns = new FewerRuns(experiment, request.Tasks, gates);
        fewerRuns.SkipAsItIsIfNothingNotices();
        return fewerRuns.TryNewTestsAlone();
    }

    /// <summary>No test may need it, and the product all the same.</summary>
    private bool IsIgnoredSourceImported() => request.Plan.Builds.Count == 0 && Work.IgnoredSource.Exists(IsImported);

    private bool IsImported(string path)
    {
        var folder = ProjectPath.NameOf(ProjectPath.FolderOf(path));
        var name = Path.GetFileNameWithoutExtension(path);
        var sources = Work.Product.Where(file => FileRoles.IsSource(file.Path));
        return folder.Length > 0
            && sources.Any(file =>
                file.NewText.Contains($"{folder}/{name}", StringComparison.Ordinal)
                || file.NewText.Contains($"{folder}.{name} import", StringComparison.Ordinal)
            );
    }

    private ProofResult JudgeNoticing()
    {
        var now = experiment.AsItIs;
        if (now.Passed.Count == 0 && Work.Files.Exists(file => file.Role != FileRole.Document))
        {
            var reason = now.IsGreen
                ? "the test command names no test that passed"
                : $"no test passes in the scratch copy: {now.DescribeTrouble()}";
            return NoticeJudge.CouldNotTell(
                Place.Of(Work.Product.FirstOrDefault() ?? Work.Files[0]),
                reason,
                Hints.NameTheCommand
            );
        }

        if (experiment.Product.Count == 0)
        {
            return NoProduct();
        }

        var result = new NoticeJudge(experiment, soundness).Judge();
        return request.IsDeep && result.Noticed is not null ? result.With(new DeepJudge(experiment).Judge()) : result;
    }

    private List<ClaimResult> JudgeTask(FinishedTask task)
    {
        var aboutFiles = new TaskFilesJudge(experiment).Judge(task);
        if (aboutFiles is not null)
        {
            findings.Add(aboutFiles);
        }

        if (aboutFiles?.Verdict == ProofVerdict.Stop)
        {
            return task.Claims.ConvertAll(claim => new ClaimResult(task.Id, claim.Requirement, ClaimOutcome.False, []));
        }

        return task.Claims.ConvertAll(claim => JudgeClaim(task, claim));
    }

    private ClaimResult JudgeClaim(FinishedTask task, Claim claim)
    {
        if (request.Plan.Tests.Count == 0 && task.Own(experiment.Product).Count > 0)
        {
            return new ClaimResult(task.Id, claim.Requirement, ClaimOutcome.Unproved, []);
        }

        var (result, finding) = new ClaimJudge(experiment, soundness, task, claim).Judge();
        if (finding is not null)
        {
            findings.Add(finding);
        }

        return result;
    }
}
