using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>
/// Reads the output of Python's unittest, which gives the total, and two lines below it those that did not pass.
/// </summary>
internal sealed partial class UnittestOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    private const int LinesFromTotalToVerdict = 2;

    // A failure's heading is followed by a divider and "Traceback (most recent call last):".
    private const int LinesFromHeadingToFrames = 3;

    public override string[] SourceExtensions => [".py"];

    public override TestReport Read()
    {
        var runs = ReadCountsOfEachRun().ToList();
        if (runs.Count == 0)
        {
            return TestReport.Unknown;
        }

        var counts = runs.Aggregate((sum, next) => sum + next);
        return new TestReport(counts, [.. ReadCases(PassedLine()), .. ReadCases(FailureHeading())]);
    }

    // The frames of a traceback are indented; the exception below them is not.
    protected override string ReadFailureMessage(int index, Match match) =>
        Lines.Skip(index + LinesFromHeadingToFrames).FirstOrDefault(IsUnindentedText) ?? "";

    private static bool IsUnindentedText(string line) => line.Length > 0 && line[0] != ' ';

    private IEnumerable<TestCounts> ReadCountsOfEachRun()
    {
        foreach (var (index, line) in Lines.Index())
        {
            var totalLine = TotalLine().Match(line);
            if (!totalLine.Success)
            {
                continue;
            }

            var total = int.Parse(totalLine.Groups[1].Value);
            var verdict = Lines.ElementAtOrDefault(index + LinesFromTotalToVerdict) ?? "";
            var notPassed = SummaryParser.Parse([verdict], VerdictCount());
            var passed = Math.Max(0, total - notPassed.Failed - notPassed.Skipped);
            yield return new TestCounts(passed, notPassed.Failed, notPassed.Skipped);
        }
    }

    [GeneratedRegex("^Ran ([0-9]{1,9}) tests? in ")]
    private static partial Regex TotalLine();

    // Each count in "FAILED (failures=1, skipped=1)"
    [GeneratedRegex(@"(?<outcome>[a-z][a-z ]*)=(?<count>[0-9]{1,9})")]
    private static partial Regex VerdictCount();

    // "FAIL: test_subtracts (calc.Tests.test_subtracts)"; an older Python has only the class in the parentheses.
    [GeneratedRegex(@"^(?<outcome>FAIL|ERROR): (\w+ \((?<name>[\w.]+\.\w+\.test\w*)\)|(?<name>\w+) \([\w.]+\))")]
    private static partial Regex FailureHeading();

    // With -v: "test_adds (calc.Tests.test_adds) ... ok"
    [GeneratedRegex(@"^(\w+ \((?<name>[\w.]+\.\w+\.test\w*)\)|(?<name>\w+) \([\w.]+\)) \.\.\. (?<outcome>ok)$")]
    private static partial Regex PassedLine();
}
