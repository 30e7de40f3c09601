using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates.Runners;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>Finds a failure that turned into a pass though the product stayed as it was.</summary>
internal static class RunHistory
{
    private static readonly int?[] NotStartedExitCodes = [126, 127];

    /// <param name="receipts">A session's receipts, and last one for the gates that have just run.</param>
    public static IEnumerable<ProofFinding> Findings(List<Receipt> receipts)
    {
        var runs = receipts
            .SelectMany(receipt => (receipt.Runs ?? []).Select(run => (Run: run, receipt.Code)))
            .ToList();

        foreach (var (index, (failure, code)) in runs.Index().Where(each => HasFailed(each.Item.Run)))
        {
            var pass = runs.Skip(index + 1)
                .FirstOrDefault(later => later.Run.Command == failure.Command && later.Run.Passed);
            if (code is null || pass.Code?.Product != code.Product)
            {
                continue;
            }

            var command = MarkdownText.InlineCode(failure.Command);
            var which = failure.Failures is [var first, ..] ? $" The failure was {first}" : "";
            if (pass.Code == code && !MayHaveLackedPackage(failure))
            {
                var message = $"{command} failed, and then passed on the same code, so it is flaky.{which}";
                yield return ProofFinding.Review(
                    ProofCodes.Flaky,
                    Place.Nowhere,
                    message,
                    "Find what it depends on besides the code."
                );
            }
            else if (pass.Code != code && (failure.Failures is not null || failure.Tests?.Failed > 0))
            {
                var message = $"{command} failed, and passed once only tests had been changed.{which}";
                yield return ProofFinding.Review(
                    ProofCodes.OnlyTestChanged,
                    Place.Nowhere,
                    message,
                    "Check that the test was wrong, and not the code."
                );
            }
        }
    }

    private static bool HasFailed(RunRecord run) =>
        !run.Passed && !NotStartedExitCodes.Contains(run.ExitCode) && (run.ExitCode != 0 || run.Tests?.Failed > 0);

    /// <summary>Installed packages are no part of the code. Node names a file that does not load by its path.</summary>
    private static bool MayHaveLackedPackage(RunRecord run) =>
        run.Failures?.TrueForAll(failure =>
            MissingNames.Explain(failure) || NodeOutputReader.IsTestFile(failure.Split(": ")[0])
        ) == true;
}
