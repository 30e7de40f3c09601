using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>Reads the output of Jest and of Vitest. Only the tests that failed are read by name.</summary>
internal sealed partial class JestOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    public override string[] SourceExtensions => JavaScriptExtensions;

    protected override Regex ProblemLine => FailedRunLine();

    public override TestReport Read()
    {
        var summaries = Lines.FindAll(SummaryLine().IsMatch);
        if (summaries.Count == 0)
        {
            return Lines.Exists(NoTestsLine().IsMatch) ? TestReport.NoTests : TestReport.Unknown;
        }

        var failures = ReadCases(FailureHeading()).DistinctBy(test => test.Name);
        return new TestReport(SummaryParser.ParseCountFirst(summaries), [.. failures]);
    }

    protected override string ReadFailureMessage(int index, Match match) => ReadMessageBelow(index, end: MessageEnd());

    // "Tests: 1 failed, 2 passed, 3 total" from Jest, or "Tests  1 failed | 2 passed (3)" from Vitest
    [GeneratedRegex(@"(^|\s)Tests:? +([0-9]+ (passed|failed|skipped|todo|total)|no tests)")]
    private static partial Regex SummaryLine();

    [GeneratedRegex("^No tests found|^No test files found")]
    private static partial Regex NoTestsLine();

    // A bullet and the test's name from Jest, or " FAIL  calc.test.js > subtracts" from Vitest
    [GeneratedRegex(@"^  (?<outcome>\u25CF) (?!Console$)(?<name>.+)|^ (?<outcome>FAIL)  (?<name>.+ > .+)")]
    private static partial Regex FailureHeading();

    // A source excerpt ("> 3 | expect(...)"), Vitest's stack frame, a diff, Jest's next failure, or Vitest's divider.
    [GeneratedRegex(@"^\s*>? *[0-9]+ ?\||^ \u276F|^- Expected|^  \u25CF|^\u23AF")]
    private static partial Regex MessageEnd();

    // "Test Suites: 1 failed, 1 passed" from Jest; "Test Files  1 failed" or "Errors  1 error" from Vitest
    [GeneratedRegex(@"^\s*(Test Suites:|Test Files) +[1-9][0-9]* failed|^\s+Errors +[1-9][0-9]* errors?$")]
    private static partial Regex FailedRunLine();
}
