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

    /// <summary>False if it could not be run as it is written; <see cref="Output"/> then says why.</summary>
    public bool WasStarted { get; init; } = true;

    /// <summary>Whether its exit code only says that some project had no test, which our own rule judges.</summary>
    public bool OnlyComplainsOfNoTests { get; init; }

    public bool WasDeniedSockets { get; init; }

    public double Seconds { get; init; }

    /// <summary>Its failed tests, if all of them failed before the session too. It then counts as passed.</summary>
    public List<string> KnownFailures { get; init; } = [];

    /// <summary>What else to tell the user about its failure.</summary>
    public string? Remark { get; init; }

    /// <summary>
    /// A failed test, or a result that cannot be read, fails the run even when <c>|| true</c> hides the exit code.
    /// </summary>
    public bool Passed =>
        KnownFailures.Count > 0
        || ((ExitCode == 0 || OnlyComplainsOfNoTests) && !HasFailedTest() && Report.Problems.Count == 0);

    public bool IsTest => Gate.Tests ?? (Report.Counts is not null || TestGates.LooksLikeTests(Gate));

    public bool RanNoTest => Passed && IsTest && Report.Counts?.Ran() == 0;

    /// <summary>One line for each of the first few tests that failed, without secrets.</summary>
    public List<string> Failures => Passed ? [] : [.. FailedTests().Take(MaxFailures).Select(DescribeFailure)];

    /// <summary>Such as "exit code 1; 2 passed, 1 failed, 0 skipped".</summary>
    public string Summary
    {
        get
        {
            if (!WasStarted)
            {
                return "not run";
            }

            var ending = ExitCode is null ? $"timed out after {Gate.TimeoutSeconds} s" : $"exit code {ExitCode}";
            return Report.Counts is null ? ending : $"{ending}; {Report.Counts}";
        }
    }

    /// <summary>The failing tests if there are any, else the output; then whatever else went wrong.</summary>
    public string Explanation
    {
        get
        {
            List<string> lines = Failures.Count > 0 ? Failures : [Output];
            lines.AddRange([.. Report.Problems, Remark ?? ""]);
            if (WasDeniedSockets && !Passed)
            {
                lines.Add(SandboxSigns.DeniedSocketHint);
            }

            return string.Join('\n', lines.Where(line => line.Length > 0));
        }
    }

    private bool HasFailedTest() => Report.Counts is { } counts ? counts.Failed > 0 : FailedTests().Any();

    public IEnumerable<TestCase> FailedTests() => Report.Cases.Where(test => test.Outcome == TestOutcome.Failed);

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
