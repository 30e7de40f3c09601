using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Runs the tests on what the commit would hold, since the gates also saw the changes beside it.</summary>
/// <param name="experiment">The proof's runs.</param>
/// <param name="testsThatNoticed">Those that noticed the change with everything in place.</param>
internal sealed class AloneJudge(Experiment experiment, List<string> testsThatNoticed)
{
    /// <summary>
    /// Needing unfinished changes is a stop. Needing earlier ones, which are the user's to commit, is a review.
    /// </summary>
    public List<ProofFinding> Judge()
    {
        var leftOut = experiment.Work.LeftOut.FindAll(left => left.File.Role != FileRole.Document);
        var hasCode = experiment.Work.Files.Exists(file => file.Role != FileRole.Document);
        if (!hasCode || experiment.Plan.Tests.Count == 0)
        {
            return [];
        }

        var inProgress = leftOut.FindAll(left => left.IsInProgress);
        if (FindTroubleWithout(inProgress) is { } needed)
        {
            return [Describe(inProgress, needed) with { Verdict = ProofVerdict.Stop }];
        }

        return FindTroubleWithout(leftOut) is { } trouble
            ? [Describe(leftOut.FindAll(left => !left.IsInProgress), trouble)]
            : [];
    }

    private static ProofFinding Describe(List<LeftOutFile> leftOut, string trouble)
    {
        var paths = Words.CommaList(leftOut.Select(left => left.File.Path));
        return ProofFinding.Review(
            ProofCodes.NeedsOtherFiles,
            new Place(leftOut[0].File.Path, 1),
            $"The work needs changes that its commit would not have, among {paths}. Without them, {trouble}.",
            string.Join(' ', leftOut.Select(left => left.Fix).Distinct())
        );
    }

    private string? FindTroubleWithout(List<LeftOutFile> leftOut)
    {
        if (leftOut.Count == 0)
        {
            return null;
        }

        var variant = Variant.PuttingBack(
            "the work alone, as it would be committed",
            leftOut.Select(left => left.File)
        );
        var alone = experiment.RunAll(variant);
        if (!alone.IsGreen && FindNewTrouble(variant, alone) is { } trouble)
        {
            return trouble;
        }

        var lacksItsTests = alone.IsUsable && testsThatNoticed.Count > 0 && !testsThatNoticed.Exists(alone.Ran);
        return lacksItsTests ? "no test that notices the change is there" : null;
    }

    /// <summary>Null if the last commit has the same trouble without the work.</summary>
    private string? FindNewTrouble(Variant variant, TrialResult alone)
    {
        var neither = Variant.PuttingBack("neither the work nor the changes beside it", experiment.Work.Files);
        var before = experiment.RunAll(neither.Over(variant));
        if (alone.Ending != TrialEnding.Finished && before.Ending == TrialEnding.Finished)
        {
            return $"the tests do not run: {alone.DescribeTrouble()}";
        }

        var failed = alone.Failed.Except(before.Failed).ToList();
        return failed.Count == 0 ? null : $"these fail: {Words.CommaList(failed)}";
    }
}
