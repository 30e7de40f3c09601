using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Judges;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>
/// Saves runs in the two usual cases of a session, where the gates have just run every test on the work itself and no
/// old test was touched.
/// </summary>
internal sealed class FewerRuns(Experiment experiment, List<FinishedTask> tasks, TrialResult gates)
{
    private const int MaxTests = 100;

    private List<TestBody> Added => experiment.Tests.Added;

    /// <summary>
    /// For a refactoring, which no test tells from the old code.
    /// </summary>
    public void SkipAsItIsIfNothingNotices()
    {
        if (Added.Count > 0 || gates.Passed.Count == 0)
        {
            return;
        }

        experiment.LetOldCodeStandIn(TakeOut.WholeFiles(experiment, experiment.Product), gates);
    }

    /// <summary>For a fix, whose new tests notice the old files. Null if it takes every test to tell.</summary>
    public ProofResult? TryNewTestsAlone()
    {
        var canFilter =
            Added.Count is > 0 and <= MaxTests
            && Added.TrueForAll(test => test.File.EndsWith(".cs", StringComparison.Ordinal));
        if (
            !canFilter
            || Added.Exists(test => test.Uses.Overlaps(experiment.Members.NewNames))
            || !HaveGatesRunOldTests()
        )
        {
            return null;
        }

        experiment.RunOnly([.. Added.Select(test => test.Name).Distinct()]);
        var noticing = NoticingTests(experiment.Product);
        if (noticing.Count > 0 && tasks.TrueForAll(AreClaimsProved))
        {
            return NoticeJudge.NoticedBy(noticing);
        }

        experiment.RunOnly([]);
        return null;
    }

    private bool HaveGatesRunOldTests()
    {
        var tests = experiment.Tests.Now;
        var old = tests.All.Except(Added).Where(test => !test.Declaration.IsSkipped);
        return old.All(test => tests.ResultsOf(test, gates).Count > 0)
            || (experiment.Base.Passed.Count > 0 && experiment.Base.Passed.All(gates.Ran));
    }

    private List<string> NoticingTests(List<ChangedFile> files) =>
        experiment.Passing.FindAll(name =>
            experiment.Tests.IsNewOrEdited(name) && experiment.TakeOutOf(files).IsNoticedWithWholeFiles(name)
        );

    private bool AreClaimsProved(FinishedTask task)
    {
        var files = task.Own(experiment.Product);
        if (files.Count == 0 || task.Claims.Count == 0)
        {
            return true;
        }

        var noticing = NoticingTests(files)
            .Intersect(NoticingTests(experiment.Product))
            .SelectMany(experiment.Tests.Now.Find)
            .ToList();
        return task.Claims.TrueForAll(claim => noticing.Exists(test => claim.Tests.Contains(test.Declaration)));
    }
}
