namespace SpecFlowAgent.Core.Evidence;

internal enum Outcome
{
    Passed,
    Failed,
    Skipped,
}

internal sealed record TestCounts(int Passed, int Failed, int Skipped)
{
    public static TestCounts Zero { get; } = new(0, 0, 0);

    public static TestCounts operator +(TestCounts left, TestCounts right) =>
        new(left.Passed + right.Passed, left.Failed + right.Failed, left.Skipped + right.Skipped);

    public static TestCounts Of(List<TestCase> cases) =>
        new(
            cases.Count(test => test.Outcome == Outcome.Passed),
            cases.Count(test => test.Outcome == Outcome.Failed),
            cases.Count(test => test.Outcome == Outcome.Skipped)
        );

    public int Ran() => Passed + Failed;

    public override string ToString() => $"{Passed} passed, {Failed} failed, {Skipped} skipped";
}

internal sealed record TestCase(string Name, Outcome Outcome, string Message = "");

/// <summary>What a run says about its tests. <c>Counts</c> is null where the runner gives none; <c>Cases</c> may name only some.</summary>
internal sealed record TestReport(TestCounts? Counts, List<TestCase> Cases)
{
    public static TestReport Unknown { get; } = new(null, []);

    public bool NamesEveryTest => Counts is not null && Cases.Count >= Counts.Ran() + Counts.Skipped;

    public static TestReport Sum(IEnumerable<TestReport> reports) =>
        reports.Aggregate(Unknown, (sum, next) =>
            new(
                sum.Counts is null ? next.Counts : sum.Counts + (next.Counts ?? TestCounts.Zero),
                [.. sum.Cases, .. next.Cases]
            )
        );
}
