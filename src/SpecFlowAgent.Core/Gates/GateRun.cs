using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates;

/// <summary>A gate or a task's check, after it ran.</summary>
/// <param name="Gate">What ran.</param>
/// <param name="ExitCode">Null after a time-out.</param>
/// <param name="Report">Its tests.</param>
/// <param name="Output">The useful part of what it printed.</param>
/// <param name="Log">Where all of it is.</param>
internal sealed record GateRun(Gate Gate, int? ExitCode, TestReport Report, string Output, string? Log)
{
    private const int MostFailures = 10;

    /// <summary>A failed test fails the run even when something like <c>|| true</c> hides the exit code.</summary>
    public bool Passed =>
        ExitCode == 0
        && Report.Counts is not { Failed: > 0 }
        && !Report.Cases.Exists(test => test.Outcome == TestOutcome.Failed && Report.Counts is null);

    public bool IsTest => Gate.Tests ?? (Report.Counts is not null || GateRunner.LooksLikeTests(Gate));

    public bool RanNoTest => Passed && IsTest && Report.Counts?.Ran() == 0;

    public List<string> Failures =>
        Passed
            ? []
            :
            [
                .. Report
                    .Cases.Where(test => test.Outcome == TestOutcome.Failed)
                    .Take(MostFailures)
                    .Select(test =>
                        SecretScanner.Redact(
                            test.Message.Length == 0
                                ? test.Name
                                : $"{test.Name}: {Words.Shorten(Words.CollapseSpace(SecretScanner.Redact(test.Message)), 240)}"
                        )
                    ),
            ];

    public string Summary =>
        (
            ExitCode switch
            {
                null => $"timed out after {Gate.TimeoutSeconds} s",
                var code => $"exit code {code}",
            }
        ) + (Report.Counts is { } counts ? $"; {counts}" : "");

    /// <summary>The failing tests if there are any, else the output.</summary>
    public string Explanation => Failures.Count > 0 ? string.Join('\n', Failures) : Output;
}
