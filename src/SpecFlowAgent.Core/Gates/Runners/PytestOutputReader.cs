using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>Reads the output of pytest, whether quiet, plain or verbose.</summary>
internal sealed partial class PytestOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    public override string[] SourceExtensions => [".py"];

    public override TestReport Read()
    {
        var summaries = Lines.FindAll(SummaryLine().IsMatch);
        if (summaries.Count == 0)
        {
            return TestReport.Unknown;
        }

        // A verbose run names a failed test twice, and only the last mention has the message.
        var cases = KeepLastOfEachName(ReadCases(CaseLine()));
        return new TestReport(SummaryParser.ParseCountFirst(summaries), cases);
    }

    protected override string ReadFailureMessage(int index, Match match) => match.Groups["message"].Value;

    private static List<TestCase> KeepLastOfEachName(IEnumerable<TestCase> cases) =>
        [.. cases.Reverse().DistinctBy(test => test.Name).Reverse()];

    // "=== 1 failed, 2 passed in 0.03s ===", or "no tests ran in 0.01s"
    [GeneratedRegex(
        "^(=+ )?"
            + @"([0-9]+ (passed|failed|skipped|deselected|errors?|xfailed|xpassed|warnings?)\b.*|no tests ran)"
            + " in [0-9.]+s"
    )]
    private static partial Regex SummaryLine();

    // "FAILED test_calc.py::test_subtracts - assert 2 == 1", or "test_calc.py::test_adds PASSED"
    [GeneratedRegex(
        @"^(?<outcome>PASSED) (?<name>\S+\.py::.+)$"
            + @"|^(?<outcome>FAILED|ERROR) (?<name>\S+\.py.*?)( - (?<message>.*))?$"
            + @"|^(?<name>\S+\.py::.+?) (?<outcome>PASSED|FAILED|SKIPPED)\b"
    )]
    private static partial Regex CaseLine();
}
