using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>Reads the output of <c>cargo test</c>, which has one summary for each test binary.</summary>
internal sealed partial class CargoOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    public override string[] SourceExtensions => [".rs"];

    protected override Regex ProblemLine => FailedRunLine();

    public override TestReport Read()
    {
        var summaries = Lines.FindAll(SummaryLine().IsMatch);
        if (summaries.Count == 0)
        {
            return TestReport.Unknown;
        }

        return new TestReport(SummaryParser.ParseCountFirst(summaries), ReadCases(CaseLine()));
    }

    protected override string ReadFailureMessage(int index, Match match)
    {
        var name = match.Groups["name"].Value;
        var headingIndex = Lines.IndexOf($"---- {name} stdout ----");
        return ReadMessageBelow(headingIndex, end: MessageEnd());
    }

    // "test result: FAILED. 1 passed; 1 failed; 1 ignored"
    [GeneratedRegex(@"^test result: \w+\. [0-9]+ passed")]
    private static partial Regex SummaryLine();

    // "test tests::subtracts ... FAILED"
    [GeneratedRegex(@"^test (?<name>.+) \.\.\. (?<outcome>ok|FAILED|ignored)")]
    private static partial Regex CaseLine();

    [GeneratedRegex("^(stack backtrace|note|failures):|^---- ")]
    private static partial Regex MessageEnd();

    // A test binary that did not build, or that crashed.
    [GeneratedRegex(@"^error: (could not compile|test failed)")]
    private static partial Regex FailedRunLine();
}
