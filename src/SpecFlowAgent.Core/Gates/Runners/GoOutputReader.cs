using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>
/// Reads the output of <c>go test</c>. It prints no totals, and without <c>-v</c> it names only the tests that failed.
/// </summary>
internal sealed partial class GoOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    private readonly bool isVerbose = lines.Exists(line => line.StartsWith("=== RUN", StringComparison.Ordinal));

    public override string[] SourceExtensions => [".go"];

    protected override Regex ProblemLine => FailedRunLine();

    public override TestReport Read()
    {
        var cases = ReadCases(CaseLine());
        if (isVerbose)
        {
            return new TestReport(TestCounts.Of(cases), cases);
        }

        var counts = RanNoTest() ? TestCounts.Zero : null;
        return new TestReport(counts, cases);
    }

    protected override string ReadFailureMessage(int index, Match match)
    {
        if (!isVerbose)
        {
            return ReadMessageBelow(index, end: MessageEnd());
        }

        // With -v the message comes before the verdict, below "=== RUN   TestSubtracts".
        var ending = $" {match.Groups["name"].Value}";
        var headingIndex = Lines.FindLastIndex(index, line => line.EndsWith(ending, StringComparison.Ordinal));
        return ReadMessageBelow(headingIndex, end: MessageEnd());
    }

    private bool RanNoTest()
    {
        var packages = Lines.FindAll(PackageLine().IsMatch);
        return packages.Count > 0 && packages.TrueForAll(line => line.Contains("[no test", StringComparison.Ordinal));
    }

    // "--- FAIL: TestSubtracts (0.00s)"
    [GeneratedRegex(@"^\s*--- (?<outcome>PASS|FAIL|SKIP): (?<name>\S+)")]
    private static partial Regex CaseLine();

    // The next test, or any line that is not indented.
    [GeneratedRegex(@"^\s*(---|===) |^\S")]
    private static partial Regex MessageEnd();

    // A package's verdict: "ok", "FAIL" or "?", and then a tab.
    [GeneratedRegex(@"^(ok  |FAIL|\?   )\t")]
    private static partial Regex PackageLine();

    // "FAIL", a tab, and "shop/cart [build failed]"
    [GeneratedRegex(@"^FAIL\t\S")]
    private static partial Regex FailedRunLine();
}
