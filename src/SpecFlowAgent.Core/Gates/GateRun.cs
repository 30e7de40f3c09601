using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates;

/// <summary>A gate or a task's check, after it ran.</summary>
/// <param name="Gate">What ran.</param>
/// <param name="ExitCode">Null after a time-out.</param>
/// <param name="Report">Its tests.</param>
/// <param name="Output">The useful part of what it printed.</param>
/// <param name="Log">The file that has all of what it printed.</param>
internal sealed record GateRun(Gate Gate, int? ExitCode, TestReport Report, string Output, string? Log)
{
    private const int MaxFailures = 10;
    private const int MaxMessageLength = 240;

    /// <summary>A failed test fails the run even when something like <c>|| true</c> hides the exit code.</summary>
    public bool Passed => ExitCode == 0 && !HasFailedTest();

    public bool IsTest => Gate.Tests ?? (Report.Counts is not null || TestGates.LooksLikeTests(Gate));

    public bool RanNoTest => Passed && IsTest && Report.Counts?.Ran() == 0;

    /// <summary>One line for each of the first few tests that failed, without secrets.</summary>
    public List<string> Failures => Passed ? [] : [.. FailedTests().Take(MaxFailures).Select(DescribeFailure)];

    /// <summary>Such as "exit code 1; 2 passed, 1 failed, 0 skipped".</summary>
    public string Summary
    {
        get
        {
            var ending = ExitCode is null ? $"timed out after {Gate.TimeoutSeconds} s" : $"exit code {ExitCode}";
            return Report.Counts is null ? ending : $"{ending}; {Report.Counts}";
        }
    }

    /// <summary>The failing tests if there are any, else the output.</summary>
    public string Explanation => Failures.Count > 0 ? string.Join('\n', Failures) : Output;

    private bool HasFailedTest() => Report.Counts is { } counts ? counts.Failed > 0 : FailedTests().Any();

    private IEnumerable<TestCase> FailedTests() => Report.Cases.Where(test => test.Outcome == TestOutcome.Failed);

    private static string DescribeFailure(TestCase test)
    {
        if (test.Message.Length == 0)
        {
            return SecretScanner.Redact(test.Name);
        }

        // Redacted before it is cut too, since half a secret is no longer recognised as one.
        var message = Words.CollapseWhitespace(SecretScanner.Redact(test.Message));
        return SecretScanner.Redact($"{test.Name}: {Words.Truncate(message, MaxMessageLength)}");
    }
}
