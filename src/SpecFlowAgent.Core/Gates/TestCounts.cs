namespace SpecFlowAgent.Core.Gates;

/// <summary>How many tests of a run passed, failed and were skipped.</summary>
internal sealed record TestCounts(int Passed, int Failed, int Skipped)
{
    public static TestCounts Zero { get; } = new(0, 0, 0);

    public static TestCounts operator +(TestCounts left, TestCounts right) =>
        new(left.Passed + right.Passed, left.Failed + right.Failed, left.Skipped + right.Skipped);

    public static TestCounts Of(List<TestCase> cases) =>
        new(
            Passed: cases.Count(test => test.Outcome == TestOutcome.Passed),
            Failed: cases.Count(test => test.Outcome == TestOutcome.Failed),
            Skipped: cases.Count(test => test.Outcome == TestOutcome.Skipped)
        );

    public int Ran() => Passed + Failed;

    public override string ToString() => $"{Passed} passed, {Failed} failed, {Skipped} skipped";
}
