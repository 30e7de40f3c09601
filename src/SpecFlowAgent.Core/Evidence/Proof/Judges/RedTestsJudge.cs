using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>
/// Finds a test that failed at the base, and was rewritten or put aside while it still fails. It may have been the
/// user's statement of the job.
/// </summary>
/// <param name="experiment">The runs.</param>
/// <param name="onNewCode">Runs the base's tests on the new code.</param>
internal sealed class RedTestsJudge(Experiment experiment, Func<TrialResult> onNewCode)
{
    private readonly TestChanges tests = experiment.Tests;

    public IEnumerable<ProofFinding> Judge() => tests.Before.All.Select(JudgeTest).OfType<ProofFinding>();

    private ProofFinding? JudgeTest(TestBody old)
    {
        var failures = tests.Before.ResultsOf(old, experiment.Base).FindAll(experiment.Base.Failed.Contains);
        var now = tests.SuccessorOf(old);
        var results = now is null ? [] : tests.Now.ResultsOf(now, experiment.AsItIs);
        var isStillRed = results.Exists(experiment.AsItIs.Failed.Contains);
        var members = experiment.Members;
        var followsItsCode =
            old.Uses.Overlaps(members.RemovedFunctionsAndTypes)
            && (now is null || old.LivesOnIn([now], members.RemovedNames));
        if (failures.Count == 0 || isStillRed || followsItsCode)
        {
            return null;
        }

        if (!failures.Exists(onNewCode().Failed.Contains))
        {
            return null;
        }

        var described = new OldTestPlace(old.Name, Place.Of(now ?? old), old, now);
        if (now is null || results.Count == 0)
        {
            return OldTestFindings.RedAndGone(described);
        }

        if (tests.NewOrEdited.Contains(now))
        {
            return OldTestFindings.RedAndEdited(described);
        }

        return tests.ChangedSupport.Count > 0 ? OldTestFindings.SupportChanged(described, tests.ChangedSupport) : null;
    }
}
