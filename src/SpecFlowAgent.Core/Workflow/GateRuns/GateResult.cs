using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>A gate's result. <c>Status</c> is pass, fail or skip; <c>Detail</c> says why it did not simply pass.</summary>
internal sealed record GateResult(
    string Name,
    CheckStatus Status,
    int? ExitCode,
    TestCounts? Tests,
    string Run,
    List<string> Failures,
    string? Detail,
    string? Log
)
{
    public static GateResult Of(GateRun run, bool noTestFails)
    {
        var isEmpty = run.RanNoTest && noTestFails;
        var detail =
            !run.Passed ? $"{run.Summary}\n{run.Explanation}".TrimEnd()
            : run.RanNoTest ? (isEmpty ? "It ran no test, though the project has tests." : "Warning: it ran no test.")
            : run is { IsTest: true, Report.Counts: null } ? "Warning: its number of tests cannot be read."
            : null;
        return new(
            run.Gate.Name,
            run.Passed && !isEmpty ? CheckStatus.Pass : CheckStatus.Fail,
            run.ExitCode,
            run.Report.Counts,
            SecretScanner.Redact(run.Gate.Run),
            run.Failures,
            detail,
            run.Log
        );
    }
}
