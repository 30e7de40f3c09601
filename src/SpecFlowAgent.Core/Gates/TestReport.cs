namespace SpecFlowAgent.Core.Gates;

/// <summary>What a run says about its tests.</summary>
/// <param name="Counts">Null where the runner gives none.</param>
/// <param name="Cases">The tests that the runner names, which may be only some.</param>
internal sealed record TestReport(TestCounts? Counts, List<TestCase> Cases)
{
    /// <summary>The run does not say whether any test ran.</summary>
    public static TestReport Unknown { get; } = new(Counts: null, Cases: []);

    /// <summary>The run is known to have had no test.</summary>
    public static TestReport NoTests { get; } = new(TestCounts.Zero, Cases: []);

    /// <summary>What went wrong outside any test, such as a crashed run or a result file that was cut off.</summary>
    public List<string> Problems { get; init; } = [];

    /// <summary>The kinds of source file that its runners take tests from; empty if that is not known.</summary>
    public HashSet<string> SourceExtensions { get; init; } = [];

    public bool NamesEveryTest => Counts is not null && Cases.Count >= Counts.Ran() + Counts.Skipped;

    /// <summary>The reports as one. Its counts are null only if none of them has any.</summary>
    public static TestReport Sum(IEnumerable<TestReport> reports)
    {
        TestCounts? total = null;
        var cases = new List<TestCase>();
        var problems = new List<string>();
        foreach (var report in reports)
        {
            cases.AddRange(report.Cases);
            problems.AddRange(report.Problems);
            if (report.Counts is { } counts)
            {
                total = (total ?? TestCounts.Zero) + counts;
            }
        }

        return new TestReport(total, cases) { Problems = problems };
    }
}
