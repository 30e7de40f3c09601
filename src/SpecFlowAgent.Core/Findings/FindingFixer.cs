using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings;

/// <summary>Stages the automatic fixes of <c>spec check --fix</c>.</summary>
internal static class FindingFixer
{
    private const int MaxRounds = 6;

    /// <summary>Fixes and checks again until nothing fixable is left, since one fix can uncover the next.</summary>
    public static FixOutcome FixAll(FileStore files, FindingCollector collector)
    {
        var fixedFindings = new List<Finding>();
        var remaining = collector.Run();
        for (var round = 0; round < MaxRounds; round++)
        {
            var fixable = remaining.FindAll(finding => finding.Fixable);
            if (fixable.Count == 0)
            {
                break;
            }

            // While a file has conflict markers, what is read from it is not to be acted on.
            if (fixable.Exists(IsConflict))
            {
                fixable = fixable.FindAll(IsConflict);
            }

            foreach (var finding in fixable)
            {
                finding.AutoFix?.Invoke(files);
            }

            fixedFindings.AddRange(fixable);
            remaining = collector.Run();
        }

        return new FixOutcome(fixedFindings, remaining);
    }

    private static bool IsConflict(Finding finding) => finding.Code == FindingCodes.MergeConflict;
}
