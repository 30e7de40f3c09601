namespace SpecFlowAgent.Core.Gates;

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
