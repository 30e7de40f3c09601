using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>Finds a failure that turned into a pass though the product stayed as it was.</summary>
internal static class RunHistory
{
    private static readonly int?[] NotStartedExitCodes = [126, 127];

    /// <param name="session">The session.</param>
    /// <param name="receipts">Its receipts, and last one for the gates that have just run.</param>
    public static IEnumerable<ProofFinding> Findings(Session session, List<Receipt> receipts)
    {
        var runs = receipts
            .SelectMany(receipt => (receipt.Runs ?? []).Select(run => (Run: run, receipt.Code)))
            .ToList();
        var place = new Place(session.EvidencePath, 1);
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
            if (pass.Code == code)
            {
                var message = $"{command} failed, and then passed on the same code, so it is flaky.{which}";
                yield return ProofFinding.Review(
                    ProofCodes.Flaky,
                    place,
                    message,
                    "Find what it depends on besides the code."
                );
            }
            else if (failure.Failures is not null || failure.Tests?.Failed > 0)
            {
                var message = $"{command} failed, and passed once only tests had been changed.{which}";
                yield return ProofFinding.Review(
                    ProofCodes.OnlyTestChanged,
                    place,
                    message,
                    "Check that the test was wrong, and not the code."
                );
            }
        }
    }

    private static bool HasFailed(RunRecord run) =>
        !run.Passed && !NotStartedExitCodes.Contains(run.ExitCode) && (run.ExitCode != 0 || run.Tests?.Failed > 0);
}
