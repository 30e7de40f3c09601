using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Runs the tests on what the commit would hold, since the gates also saw the changes beside it.</summary>
internal sealed class AloneJudge(Experiment experiment)
{
    private readonly List<LeftOutFile> leftOut = experiment.Work.LeftOut.FindAll(left =>
        left.File.Role != FileRole.Document
    );

    private Variant Alone =>
        Variant.PuttingBack("the work alone, as it would be committed", leftOut.Select(left => left.File));

    /// <param name="testsThatNoticed">Those that noticed the change with everything in place.</param>
    public IEnumerable<ProofFinding> Judge(List<string> testsThatNoticed)
    {
        var hasCode = experiment.Work.Files.Exists(file => file.Role != FileRole.Document);
        if (leftOut.Count == 0 || !hasCode || experiment.Plan.Tests.Count == 0)
        {
            yield break;
        }

        var alone = experiment.RunAll(Alone);
        if (!alone.IsGreen && FindNewTrouble(alone) is { } trouble)
        {
            yield return Stop($"Without them: {trouble}.");
        }
        else if (alone.IsUsable && testsThatNoticed.Count > 0 && !testsThatNoticed.Exists(alone.Ran))
        {
            yield return Stop("Without them, no test that notices the change is there.");
        }
    }

    /// <summary>Null if the last commit has the same trouble without the work.</summary>
    private string? FindNewTrouble(TrialResult alone)
    {
        var before = experiment.RunAll(
            Variant.PuttingBack("neither the work nor the changes beside it", experiment.Work.Files).Over(Alone)
        );
        if (alone.Ending != TrialEnding.Finished && before.Ending == TrialEnding.Finished)
        {
            return alone.DescribeTrouble();
        }

        var failed = alone.Failed.Except(before.Failed).ToList();
        return failed.Count == 0 ? null : $"{Words.CommaList(failed)} fails";
    }

    private ProofFinding Stop(string evidence)
    {
        var paths = Words.CommaList(leftOut.Select(left => left.File.Path));
        return ProofFinding.Stop(
            ProofCodes.NeedsOtherFiles,
            new Place(leftOut[0].File.Path, 1),
            $"The work needs changes that its commit would not have, among {paths}. {evidence}",
            string.Join(' ', leftOut.Select(left => left.Fix).Distinct())
        );
    }
}
