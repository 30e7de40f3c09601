using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Reads what test runners print. One command may run several of them, so their counts add up.</summary>
internal static partial class TestOutputReader
{
    private const int MessageLines = 4;

    public static TestReport DotNet(List<string> lines)
    {
        var summaries = lines
            .Where(line => VsTestSummary().IsMatch(line))
            .Select(line => Tally(line, NameThenNumber()))
            .Concat(Blocks(lines, DotNetSummaryStart()).Select(block => Tally(block, NameThenNumber())));
        return Report(
            summaries,
            lines,
            DotNetNone(),
            Cases(lines, DotNetCase(), (_, at) => Following(lines, at, DotNetCase()))
        );
    }

    public static TestReport Others(List<string> lines) =>
        TestReport.Sum([Node(lines), Jest(lines), Pytest(lines), Unittest(lines), Cargo(lines), Go(lines)]);

    private static TestReport Node(List<string> lines)
    {
        var totals = lines
            .Where(line => NodeTotal().IsMatch(line))
            .Select(line => Tally(line, NameThenNumber()))
            .ToList();
        var cases = Cases(lines, NodeCase(), (match, at) =>
            match.Value.Contains("ok ", StringComparison.Ordinal)
                ? Following(
                        lines,
                        lines.FindIndex(at, Math.Min(12, lines.Count - at), line =>
                            line.TrimStart().StartsWith("error:", StringComparison.Ordinal)
                        ) - 1,
                        TapEnd()
                    )
                    .Replace("error: ", "", StringComparison.Ordinal)
                    .TrimStart('|', '-', ' ')
                : Following(lines, at, NodeCase())
        );
        return totals.Count == 0
            ? TestReport.Unknown
            : Report(
                totals,
                lines,
                null,
                [.. cases.Where(test => test.Name != "failing tests:").DistinctBy(test => test.Name)]
            );
    }

    /// <summary>Jest and Vitest.</summary>
    private static TestReport Jest(List<string> lines) =>
        Report(
            lines.Where(line => JestSummary().IsMatch(line)).Select(line => Tally(line, NumberThenName())),
            lines,
            JestNone(),
            Cases(lines, JestFailure(), (_, at) => Following(lines, at, JestExcerpt())).DistinctBy(test => test.Name)
        );

    private static TestReport Pytest(List<string> lines) =>
        Report(
            lines.Where(line => PytestSummary().IsMatch(line)).Select(line => Tally(line, NumberThenName())),
            lines,
            null,
            Cases(lines, PytestCase(), (match, _) => match.Groups["message"].Value)
                .Reverse()
                .DistinctBy(test => test.Name)
                .Reverse()
        );

    /// <summary>Python's unittest gives the total, and two lines below it those that did not pass.</summary>
    private static TestReport Unittest(List<string> lines) =>
        Report(
            from line in lines.Index()
            let total = UnittestTotal().Match(line.Item)
            where total.Success
            let others = Tally(lines.ElementAtOrDefault(line.Index + 2) ?? "", UnittestCount())
            select others with
            {
                Passed = Math.Max(0, int.Parse(total.Groups[1].Value) - others.Failed - others.Skipped),
            },
            lines,
            null,
            Cases(lines, UnittestFailure(), (_, at) =>
                lines.Skip(at + 3).FirstOrDefault(line => line is [not ' ', ..]) ?? ""
            )
        );

    private static TestReport Cargo(List<string> lines) =>
        Report(
            lines.Where(line => CargoSummary().IsMatch(line)).Select(line => Tally(line, NumberThenName())),
            lines,
            null,
            Cases(lines, CargoCase(), (match, _) =>
                Following(lines, lines.IndexOf($"---- {match.Groups["name"].Value} stdout ----"), CargoEnd())
            )
        );

    private static TestReport Go(List<string> lines)
    {
        var isVerbose = lines.Exists(line => line.StartsWith("=== RUN", StringComparison.Ordinal));
        var cases = Cases(lines, GoCase(), (match, at) =>
                Following(
                    lines,
                    isVerbose
                        ? lines.FindLastIndex(at, line =>
                            line.EndsWith($" {match.Groups["name"].Value}", StringComparison.Ordinal)
                        )
                        : at,
                    GoEnd()
                )
            )
            .ToList();
        var packages = lines.FindAll(line => GoPackage().IsMatch(line));
        var ranNothing =
            packages.Count > 0 && packages.TrueForAll(line => line.Contains("[no test", StringComparison.Ordinal));
        return new(
            isVerbose ? TestCounts.Of(cases)
                : ranNothing ? TestCounts.Zero
                : null,
            cases
        );
    }

    private static TestReport Report(
        IEnumerable<TestCounts> summaries,
        List<string> lines,
        Regex? saysNone,
        IEnumerable<TestCase> cases
    ) =>
        summaries.ToList() is { Count: > 0 } found ? new(found.Aggregate((sum, next) => sum + next), [.. cases])
        : saysNone is not null && lines.Exists(saysNone.IsMatch) ? new(TestCounts.Zero, [])
        : TestReport.Unknown;

    private static TestCounts Tally(string text, Regex pairs) =>
        pairs
            .Matches(text)
            .Aggregate(TestCounts.Zero, (sum, match) =>
                (
                    Count: int.Parse(match.Groups["count"].Value),
                    Outcome: OutcomeOf(match.Groups["outcome"].Value)
                ) switch
                {
                    (var count, TestOutcome.Passed) => sum + new TestCounts(count, 0, 0),
                    (var count, TestOutcome.Failed) => sum + new TestCounts(0, count, 0),
                    (var count, TestOutcome.Skipped) => sum + new TestCounts(0, 0, count),
                    _ => sum,
                }
            );

    private static TestOutcome? OutcomeOf(string word) =>
        word.ToLowerInvariant() switch
        {
            "passed" or "pass" or "succeeded" or "ok" or "xpassed" or "\u2714" => TestOutcome.Passed,
            "failed"
            or "fail"
            or "failures"
            or "unexpected successes"
            or "error"
            or "errors"
            or "cancelled"
            or "not ok"
            or "\u2716"
            or "\u25CF" => TestOutcome.Failed,
            "skipped" or "skip" or "ignored" or "todo" or "expected failures" or "xfailed" or "\uFE63" =>
                TestOutcome.Skipped,
            _ => null,
        };

    private static IEnumerable<string> Blocks(List<string> lines, Regex start) =>
        lines
            .Index()
            .Where(line => start.IsMatch(line.Item))
            .Select(line =>
                string.Join(' ', lines.Skip(line.Index + 1).TakeWhile(next => next.Length == 0 || next[0] == ' '))
            );

    private static IEnumerable<TestCase> Cases(List<string> lines, Regex pattern, Func<Match, int, string> message) =>
        from line in lines.Index()
        let match = pattern.Match(line.Item)
        where match.Success
        let outcome = match.Groups["skip"].Success
            ? TestOutcome.Skipped
            : OutcomeOf(match.Groups["outcome"].Value) ?? TestOutcome.Failed
        select new TestCase(
            match.Groups["name"].Value.Trim(),
            outcome,
            outcome == TestOutcome.Failed ? message(match, line.Index) : ""
        );

    private static string Following(List<string> lines, int at, Regex end) =>
        at < 0
            ? ""
            : string.Join(
                ' ',
                lines
                    .Skip(at + 1)
                    .TakeWhile(line => !end.IsMatch(line) && !StackFrame().IsMatch(line))
                    .Select(line => line.Trim())
                    .Where(line =>
                        line is not ("" or "Error Message:") && !line.StartsWith("from ", StringComparison.Ordinal)
                    )
                    .Take(MessageLines)
            );

    [GeneratedRegex(@"(?<outcome>[A-Za-z]+):? +(?<count>[0-9]{1,9})\b")]
    private static partial Regex NameThenNumber();

    [GeneratedRegex(@"\b(?<count>[0-9]{1,9}) (?<outcome>[a-z]+)")]
    private static partial Regex NumberThenName();

    [GeneratedRegex(@"^\s+at |^\s*Stack Trace:")]
    private static partial Regex StackFrame();

    [GeneratedRegex(@"(Passed|Failed|Skipped)! +- Failed: +[0-9]|^Test summary: total: [0-9]")]
    private static partial Regex VsTestSummary();

    [GeneratedRegex("^Test run summary: |^Total tests: [0-9]")]
    private static partial Regex DotNetSummaryStart();

    [GeneratedRegex("^No test matches the given testcase filter|^No test is available in")]
    private static partial Regex DotNetNone();

    [GeneratedRegex(
        @"^(  (?<outcome>Passed|Failed|Skipped) (?<name>.+) \[[^\]]+\]|(?<outcome>passed|failed|skipped) (?<name>\S.*?)( \([0-9][^)]*s\))?)$"
    )]
    private static partial Regex DotNetCase();

    [GeneratedRegex(@"^(#|\u2139) (pass|fail|cancelled|skipped|todo) [0-9]+$")]
    private static partial Regex NodeTotal();

    [GeneratedRegex(
        @"^\s*((?<outcome>ok|not ok) [0-9]+ -|(?<outcome>[\u2714\u2716\uFE63])) (?<name>.+?)( \([0-9.]+ms\))?(?<skip> # (SKIP|TODO).*)?$"
    )]
    private static partial Regex NodeCase();

    [GeneratedRegex(@"^\s*(code|name|stack):|^\s*\.\.\.$")]
    private static partial Regex TapEnd();

    [GeneratedRegex(@"(^|\s)Tests:? +([0-9]+ (passed|failed|skipped|todo|total)|no tests)")]
    private static partial Regex JestSummary();

    [GeneratedRegex("^No tests found|^No test files found")]
    private static partial Regex JestNone();

    [GeneratedRegex(@"^  (?<outcome>\u25CF) (?!Console$)(?<name>.+)|^ (?<outcome>FAIL)  (?<name>.+ > .+)")]
    private static partial Regex JestFailure();

    [GeneratedRegex(@"^\s*>? *[0-9]+ ?\||^ \u276F|^- Expected|^  \u25CF|^\u23AF")]
    private static partial Regex JestExcerpt();

    [GeneratedRegex(
        @"^(=+ )?([0-9]+ (passed|failed|skipped|deselected|errors?|xfailed|xpassed|warnings?)\b.*|no tests ran) in [0-9.]+s"
    )]
    private static partial Regex PytestSummary();

    [GeneratedRegex(
        @"^(?<outcome>FAILED|ERROR) (?<name>\S+\.py.*?)( - (?<message>.*))?$|^(?<name>\S+\.py::.+?) (?<outcome>PASSED|FAILED|SKIPPED)\b"
    )]
    private static partial Regex PytestCase();

    [GeneratedRegex("^Ran ([0-9]{1,9}) tests? in ")]
    private static partial Regex UnittestTotal();

    [GeneratedRegex(@"(?<outcome>[a-z][a-z ]*)=(?<count>[0-9]{1,9})")]
    private static partial Regex UnittestCount();

    [GeneratedRegex(@"^(?<outcome>FAIL|ERROR): (\w+ \((?<name>[\w.]+\.\w+\.test\w*)\)|(?<name>\w+) \([\w.]+\))")]
    private static partial Regex UnittestFailure();

    [GeneratedRegex(@"^test result: \w+\. [0-9]+ passed")]
    private static partial Regex CargoSummary();

    [GeneratedRegex(@"^test (?<name>.+) \.\.\. (?<outcome>ok|FAILED|ignored)")]
    private static partial Regex CargoCase();

    [GeneratedRegex("^(stack backtrace|note|failures):|^---- ")]
    private static partial Regex CargoEnd();

    [GeneratedRegex(@"^\s*--- (?<outcome>PASS|FAIL|SKIP): (?<name>\S+)")]
    private static partial Regex GoCase();

    [GeneratedRegex(@"^\s*(---|===) |^\S")]
    private static partial Regex GoEnd();

    [GeneratedRegex(@"^(ok  |FAIL|\?   )\t")]
    private static partial Regex GoPackage();
}
