using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>A gate's result as it is shown. <c>Detail</c> says why it did not simply pass.</summary>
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
    /// <summary>With <c>--affected</c>: why a <c>dotnet test</c> command was run whole all the same.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? NotNarrowed { get; init; }

    /// <param name="run">The gate, after it ran.</param>
    /// <param name="noTestFails">Whether running no test is a failure, and not just a warning.</param>
    public static GateResult Of(GateRun run, bool noTestFails)
    {
        var hasFailed = !run.Passed || (run.RanNoTest && noTestFails);
        return new GateResult(
            run.Gate.Name,
            hasFailed ? CheckStatus.Fail : CheckStatus.Pass,
            run.ExitCode,
            run.Report.Counts,
            SecretScanner.Redact(run.Gate.Run),
            run.Failures,
            Explain(run, noTestFails),
            run.Log
        );
    }

    public static GateResult Skipped(Gate gate, string why) =>
        new(
            gate.Name,
            CheckStatus.Skip,
            ExitCode: null,
            Tests: null,
            SecretScanner.Redact(gate.Run),
            Failures: [],
            why,
            Log: null
        );

    private static string? Explain(GateRun run, bool noTestFails)
    {
        if (!run.Passed)
        {
            return $"{run.Summary}\n{run.Explanation}".TrimEnd();
        }

        if (run.KnownFailures.Count > 0)
        {
            return "Warning: it counts as passed only because the same tests fail without this work.";
        }

        if (run.RanNoTest)
        {
            return noTestFails ? "It ran no test, though the project has tests." : "Warning: it ran no test.";
        }

        if (run.IsTest && run.Report.Counts is null)
        {
            return "Warning: its number of tests cannot be read.";
        }

        return null;
    }
}
