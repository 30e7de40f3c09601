using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Proof.Judges;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>
/// The usual case in a session, done with the new tests alone: the gates have just run all of them, the work only
/// added some, and they notice the product's files put back.
/// </summary>
internal sealed class QuickProof(Experiment experiment, ProofRequest request)
{
    private const int MaxTests = 100;

    /// <summary>Null if it takes every test to tell.</summary>
    public ProofResult? TryNewTestsAlone(OldTestsJudge oldTests)
    {
        var added = experiment.Tests.Added;
        var work = experiment.Work;
        var canFilter =
            added.Count is > 0 and <= MaxTests
            && added.TrueForAll(test => test.File.EndsWith(".cs", StringComparison.Ordinal));
        var onlyAdds =
            !oldTests.AreTestsChanged && work.WithRole(FileRole.Manifest).Count == 0 && work.IgnoredSource.Count == 0;
        var needsNewNames = added.Exists(test => test.Identifiers.Overlaps(experiment.Members.NewNames));
        if (!canFilter || !onlyAdds || needsNewNames || experiment.Product.Count == 0 || !HaveGatesRunOldTests())
        {
            return null;
        }

        experiment.RunOnly([.. added.Select(test => test.Name).Distinct()]);
        var noticing = NoticingTests(experiment.Product);
        if (noticing.Count > 0 && request.Tasks.TrueForAll(AreClaimsProved))
        {
            return NoticeJudge.NoticedBy(noticing);
        }

        experiment.RunOnly([]);
        return null;
    }

    private bool HaveGatesRunOldTests()
    {
        if (request.GateResult is not { } gates)
        {
            return false;
        }

        var tests = experiment.Tests;
        var old = tests.Now.All.Except(tests.Added).Where(test => !test.Declaration.IsSkipped);
        return old.All(test => tests.Now.ResultsOf(test, gates).Count > 0)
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
