using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Sorts what fails with the work in place into known failures, flaky tests and new failures.</summary>
internal sealed class FailureJudge(Experiment experiment)
{
    private const int MaxRepeats = 2;
    private const int MaxReported = 10;
    private const int MaxMessageLength = 200;

    public List<string> KnownFailures { get; } = [];

    public List<ProofFinding> Judge()
    {
        var now = experiment.AsItIs;
        if (now.IsGreen)
        {
            return [];
        }

        var failing = experiment.WithoutSuites(now.Failed, now).Order(StringComparer.Ordinal).ToList();
        KnownFailures.AddRange(failing.Where(name => experiment.Base.FailureCount(name) >= now.FailureCount(name)));
        var fresh = failing.Except(KnownFailures).ToList();
        var isNewlyBroken =
            now.Ending != TrialEnding.Finished
            && experiment.Base.Ending == TrialEnding.Finished
            && experiment.Base.Passed.Count > 0;

        // If nothing passes, now or then, the fault is likelier the copy's than the work's.
        var nothingWorks =
            now.Passed.Count == 0
            && experiment.Base.Passed.Count == 0
            && fresh.TrueForAll(name => experiment.Tests.Now.Find(name).Count == 0);
        if (nothingWorks || (fresh.Count == 0 && !isNewlyBroken))
        {
            return [];
        }

        var findings = fresh.Take(MaxReported).Select(JudgeTest).ToList();
        if (isNewlyBroken)
        {
            findings.Add(JudgeBreak(experiment.RepeatAsItIs(attempt: 2)));
        }

        return findings;
    }

    private ProofFinding JudgeTest(string name)
    {
        var place = experiment.PlaceOf(name);
        if (Enumerable.Range(2, MaxRepeats).Any(attempt => experiment.RepeatAsItIs(attempt).Passed.Contains(name)))
        {
            return ProofFinding.Review(
                ProofCodes.Flaky,
                place,
                $"'{name}' failed, and then passed on the same code.",
                "Find what it depends on besides the code."
            );
        }

        var why = Words.Truncate(Words.CollapseWhitespace(experiment.AsItIs.MessageOf(name)), MaxMessageLength);
        return ProofFinding.Stop(
            ProofCodes.TestFails,
            place,
            $"'{name}' fails with the work in place. {why}".TrimEnd(),
            Hints.MendTheCode
        );
    }

    private ProofFinding JudgeBreak(TrialResult again)
    {
        var place = Place.Of(experiment.Work.Product.FirstOrDefault());
        var trouble = experiment.AsItIs.DescribeTrouble();
        if (again.Ending == TrialEnding.Finished)
        {
            return ProofFinding.Review(
                ProofCodes.Flaky,
                place,
                $"The tests broke off, and then ran on the same code: {trouble}.",
                "Run the proof again."
            );
        }

        return ProofFinding.Stop(
            ProofCodes.TestFails,
            place,
            $"The tests ran at the base, and do not with the work in place: {trouble}.",
            Hints.MendTheCode
        );
    }
}
