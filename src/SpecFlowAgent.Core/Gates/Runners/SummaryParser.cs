using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>Adds up the counts in the summary lines that test runners print at the end of a run.</summary>
internal static partial class SummaryParser
{
    /// <summary>For summaries such as "Failed: 1, Passed: 2" or "# pass 2".</summary>
    public static TestCounts ParseOutcomeFirst(List<string> summaries) => Parse(summaries, OutcomeThenCount());

    /// <summary>For summaries such as "1 failed, 2 passed".</summary>
    public static TestCounts ParseCountFirst(List<string> summaries) => Parse(summaries, CountThenOutcome());

    /// <param name="summaries">The lines.</param>
    /// <param name="pair">Matches one <c>outcome</c> with its <c>count</c>.</param>
    public static TestCounts Parse(List<string> summaries, Regex pair)
    {
        var total = TestCounts.Zero;
        foreach (var match in summaries.SelectMany(summary => pair.Matches(summary)))
        {
            total += CountsOf(match);
        }

        return total;
    }

    private static TestCounts CountsOf(Match pair)
    {
        var count = int.Parse(pair.Groups["count"].Value);
        return OutcomeWords.Parse(pair.Groups["outcome"].Value) switch
        {
            TestOutcome.Passed => TestCounts.Zero with { Passed = count },
            TestOutcome.Failed => TestCounts.Zero with { Failed = count },
            TestOutcome.Skipped => TestCounts.Zero with { Skipped = count },
            _ => TestCounts.Zero,
        };
    }

    [GeneratedRegex(@"(?<outcome>[A-Za-z]+):? +(?<count>[0-9]{1,9})\b")]
    private static partial Regex OutcomeThenCount();

    [GeneratedRegex(@"\b(?<count>[0-9]{1,9}) (?<outcome>[a-z]+)")]
    private static partial Regex CountThenOutcome();
}
