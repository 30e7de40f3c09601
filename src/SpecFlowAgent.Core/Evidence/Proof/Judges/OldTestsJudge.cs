using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>
/// Looks for a regression behind a test that was edited, removed or left out: runs the base's tests on the new code.
/// </summary>
internal sealed class OldTestsJudge(Experiment experiment, List<FinishedTask> tasks)
{
    private readonly TestChanges tests = experiment.Tests;
    private readonly RemovedCode removedCode = new(experiment);

    /// <summary>Removed with their code, or merged into others.</summary>
    public List<string> RightlyGone { get; } = [];

    /// <summary>Whether the work did more to the tests than add some.</summary>
    public bool AreTestsChanged =>
        tests.Edited.Count > 0
        || tests.Removed.Count > 0
        || tests.ChangedSupport.Count > 0
        || tests.Before.All.Exists(old =>
            !old.Declaration.IsSkipped && tests.SuccessorOf(old)?.Declaration.IsSkipped == true
        );

    /// <summary>How many results are rightly gone, or were planned to go.</summary>
    public int ExcusedCount { get; private set; }

    private TrialResult Now => experiment.AsItIs;

    private HashSet<string> RemovedNames => experiment.Members.RemovedNames;

    private List<OldTest> OldTests => field ??= ListOldTests();

    private Variant OldTestFiles => field ??= PutOldTestsBack();

    private TrialResult OnNewCode =>
        field ??= experiment.RunSteadily(OldTestFiles.Over(experiment.Variants.WithRemoved()));

    private List<TestBody> Replacements =>
        field ??= [.. tests.NewOrEdited.Where(test => tests.Now.ResultsOf(test, Now).Count > 0)];

    public List<ProofFinding> Judge()
    {
        if (!HadTests() || !(AreTestsChanged || IsAnyLeftOut()))
        {
            return [];
        }

        return
        [
            .. OldTests.Select(old => RunsNow(old) ? JudgeRunning(old) : JudgeGone(old)).OfType<ProofFinding>(),
            .. JudgeUnrun(),
            .. new RedTestsJudge(experiment, () => OnNewCode).Judge(),
        ];
    }

    private bool HadTests() =>
        tests.Before.All.Count > 0
        || experiment.Work.Files.Exists(file => file is { Role: FileRole.Test or FileRole.Manifest, Before: not null });

    /// <summary>
    /// A script may have been narrowed, or the code may end the process before the tests are through.
    /// </summary>
    private bool IsAnyLeftOut()
    {
        var active = tests.Before.All.Where(old => !old.Declaration.IsSkipped).SelectMany(Successor);
        var isWorthABaseRun =
            experiment.Work.HasManifest || active.Any(test => tests.Now.ResultsOf(test, Now).Count == 0);
        return isWorthABaseRun && !OldTests.TrueForAll(RunsNow);
    }

    private bool IsStillWritten(OldTest old) =>
        old.Source is null || Successor(old.Source).Any(test => !test.Declaration.IsSkipped);

    private List<OldTest> ListOldTests()
    {
        var before = experiment.Base;

        var passed = before.Passed.Order(StringComparer.Ordinal).ToList();
        var declared = tests.Before.All.Select(old => new OldTest(
            old.Name,
            old,
            tests.Before.ResultsOf(old, before).FindAll(before.Passed.Contains)
        ));
        var generated = passed.Where(name => tests.Before.Find(name).Count == 0 && !before.Groups.Contains(name));
        return
        [
            .. declared.Where(old => old.Results.Count > 0),
            .. generated.Select(name => new OldTest(name, Source: null, [name])),
        ];
    }

    /// <summary>If the base's tests cannot be run at all, only their text can speak.</summary>
    private IEnumerable<ProofFinding> JudgeUnrun()
    {
        if (experiment.Base.Passed.Count > 0 || experiment.Base.Ending == TrialEnding.Finished)
        {
            return [];
        }

        var lost = tests.Before.All.Where(old =>
            !old.LivesOnIn([.. tests.NewOrEdited, .. Successor(old)], RemovedNames)
        );
        return lost.Select(old => OldTestFindings.CannotRun(Describe(old), experiment.Base));
    }

    private IEnumerable<TestBody> Successor(TestBody? old) =>
        old is not null && tests.SuccessorOf(old) is { } test ? [test] : [];

    private OldTestPlace Describe(TestBody old) => Describe(new OldTest(old.Name, old, []));

    private OldTestPlace Describe(OldTest old)
    {
        var now = Successor(old.Source).FirstOrDefault();
        var fallback = Place.Of(tests.ChangedSupport.FirstOrDefault() ?? experiment.Work.Files[0]);
        var place = (now ?? old.Source) is { } test ? Place.Of(test) : fallback;
        return new OldTestPlace(old.Name, place, old.Source, now);
    }

    private bool RunsNow(OldTest old) =>
        old.Source is null
            ? Now.Ran(old.Name)
            : Successor(old.Source)
                .Any(test => tests.Now.ResultsOf(test, Now).Count > 0 && !IsSkippedBesideNamesake(old.Source, test));

    private bool IsSkippedBesideNamesake(TestBody old, TestBody test) =>
        test.Declaration.IsSkipped
        && !old.Declaration.IsSkipped
        && tests.Now.ResultsOf(test, Now).TrueForAll(name => tests.Now.Find(name).Count > 1);

    /// <summary>
    /// Manifests stay new, as the new code may need them, unless a test that is still there no longer runs.
    /// </summary>
    private Variant PutOldTestsBack()
    {
        var files = experiment.Work.WithRole(FileRole.Test);
        if (OldTests.Exists(old => !RunsNow(old) && IsStillWritten(old)))
        {
            files.AddRange(experiment.Work.WithRole(FileRole.Manifest));
        }

        return Variant.PuttingBack("the base's tests on the new code", files);
    }

    /// <summary>The names under which it fails for a reason of its own.</summary>
    private List<string> FailuresOf(OldTest old) =>
        old.Results.FindAll(name =>
            OnNewCode.Failed.Contains(name) && !MissingNames.Explain(OnNewCode.MessageOf(name))
        );

    private ProofFinding? JudgeRunning(OldTest old)
    {
        var described = Describe(old);
        var isEdited = described.Now is { } now && tests.NewOrEdited.Contains(now);

        // One that fails now as well is a plain failure, and hides nothing.
        var failures = FailuresOf(old)
            .FindAll(name =>
                !Now.Failed.Contains(name)
                && (isEdited || (Now.Passed.Contains(name) && tests.ChangedSupport.Count > 0))
            );
        var rowsNow = described.Now is null ? [] : tests.Now.ResultsOf(described.Now, Now);
        var lostRows = failures.FindAll(name => !Now.Ran(name));
        if (lostRows.Count > 0 && rowsNow.TrueForAll(old.Results.Contains))
        {
            return JudgeGoneAndRed(described with { Name = lostRows[0], Now = null }, lostRows);
        }

        var livesOn = !isEdited || old.Source?.LivesOnIn(Replacements, RemovedNames, tests.NewSupport) == true;
        if (failures.Count > 0 && !(livesOn && UsesRemovedCode(old)))
        {
            return isEdited
                ? OldTestFindings.EditedAndRed(described)
                : OldTestFindings.SupportChanged(described, tests.ChangedSupport);
        }

        return livesOn ? null : OldTestFindings.Weakened(described);
    }

    private ProofFinding? JudgeGone(OldTest old)
    {
        var described = Describe(old);
        var isStillWritten = described.Now is { Declaration.IsSkipped: false };
        if (isStillWritten && !Now.IsUsable)
        {
            return null;
        }

        var failures = FailuresOf(old);
        var isMerged =
            described.Now is null
            && failures.Count == 0
            && old.Source?.LivesOnIn(Replacements, RemovedNames, tests.NewSupport) == true;
        var failsOnNamesake = failures.Count > 0 && old.Source is { } source && removedCode.MayMeanNamesake(source);
        var wentWithItsCode = !isStillWritten && !failsOnNamesake && UsesRemovedCode(old);
        if (!isMerged && wentWithItsCode && MayHaveTestedOtherCode(old))
        {
            ExcusedCount += old.Results.Count;
            return OldTestFindings.GoneWithItsSetUp(described);
        }

        if (isMerged || wentWithItsCode)
        {
            RightlyGone.Add(old.Name);
            ExcusedCount += old.Results.Count;
            return null;
        }

        if (failures.Count > 0)
        {
            return JudgeGoneAndRed(described, failures);
        }

        if (old.Results.Exists(OnNewCode.Passed.Contains))
        {
            return OldTestFindings.GoneButGreen(described);
        }

        var isCutShort =
            isStillWritten && Now.Failed.IsSubsetOf(experiment.Base.Failed) && OnNewCode.Ending == TrialEnding.Finished;
        return isCutShort ? OldTestFindings.NoLongerRuns(described) : OldTestFindings.CannotRun(described, OnNewCode);
    }

    private ProofFinding JudgeGoneAndRed(OldTestPlace old, List<string> failures)
    {
        var why = OnNewCode.MessageOf(failures[0]);
        if (tasks.Find(task => PlannedRemovals.Plans(task, old.Place.File, experiment.Work)) is { } task)
        {
            ExcusedCount += failures.Count;
            return OldTestFindings.GoneOnPurpose(old, $"{task.Id} plans a removal");
        }

        if (old.Now is null && new Pinning(experiment, OldTestFiles).FindPinningTest(failures[0]) is { } pin)
        {
            return OldTestFindings.GoneOnPurpose(old, $"'{pin}' pins the change that broke it");
        }

        return OldTestFindings.GoneAndRed(old, why);
    }

    private bool UsesRemovedCode(OldTest old) => old.Source is { } source && removedCode.IsUsedBy(source);

    /// <summary>The removed code may have been the feature, or only a helper that a regression hides behind.</summary>
    private bool MayHaveTestedOtherCode(OldTest old) =>
        old.Source is { } source
        && removedCode.OnlySetUp(source)
        && !old.Results.TrueForAll(OnNewCode.Passed.Contains)
        && !tasks.Exists(task => PlannedRemovals.Plans(task, source.File, experiment.Work));
}
