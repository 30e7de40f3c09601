using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>Reads the output of <c>node --test</c>, from its TAP reporter or its spec reporter.</summary>
internal sealed partial class NodeOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    private const int MaxLinesToTapError = 12;

    public override string[] SourceExtensions => JavaScriptExtensions;

    /// <summary>Whether a test's name is that of a file, as Node gives it to one that holds no test.</summary>
    public static bool IsTestFile(string name) => TestFilePath().IsMatch(name);

    public override TestReport Read()
    {
        var summaries = Lines.FindAll(SummaryLine().IsMatch);
        if (summaries.Count == 0)
        {
            return TestReport.Unknown;
        }

        var cases = WithoutRepeatedFailures(ReadCases(CaseLine()));
        if (summaries[0].StartsWith('#'))
        {
            cases = cases.ConvertAll(test => test with { Name = TapEscape().Replace(test.Name, "$1") });
        }

        var groups = GroupNames();
        cases = cases.ConvertAll(test => test with { IsGroup = groups.Contains(test.Name) });

        // Node counts a file that holds no test as one that passed.
        var emptyFiles = cases.RemoveAll(test => test.Outcome == TestOutcome.Passed && IsTestFile(test.Name));
        var counts = SummaryParser.ParseOutcomeFirst(summaries);
        return new TestReport(counts with { Passed = Math.Max(0, counts.Passed - emptyFiles) }, cases);
    }

    protected override string ReadFailureMessage(int index, Match match)
    {
        var isTap = match.Groups["outcome"].Value == "not ok";
        return isTap ? ReadTapError(index) : ReadMessageBelow(index, end: CaseLine());
    }

    /// <summary>The spec reporter repeats the failures at the end, under a heading that looks like one.</summary>
    private static List<TestCase> WithoutRepeatedFailures(List<TestCase> cases)
    {
        var failures = cases.Where(test => test.Outcome == TestOutcome.Failed && test.Name != "failing tests:");
        return [.. cases.Where(test => test.Outcome != TestOutcome.Failed), .. failures.DistinctBy(test => test.Name)];
    }

    /// <summary>The spec reporter marks a group with a triangle. In TAP, its heading is followed by another.</summary>
    private HashSet<string> GroupNames()
    {
        var names = new HashSet<string>();
        foreach (var (line, next) in Lines.Zip(Lines.Skip(1)))
        {
            var heading = GroupHeading().Match(line);
            if (heading.Groups["triangle"].Success || (heading.Success && GroupHeading().IsMatch(next)))
            {
                names.Add(TapEscape().Replace(heading.Groups["name"].Value, "$1"));
            }
        }

        return names;
    }

    /// <summary>The value of <c>error</c> in the YAML block below a failed test.</summary>
    private string ReadTapError(int caseIndex)
    {
        var linesToSearch = Math.Min(MaxLinesToTapError, Lines.Count - caseIndex);
        var errorIndex = Lines.FindIndex(caseIndex, linesToSearch, IsTapErrorKey);
        if (errorIndex < 0)
        {
            return "";
        }

        // The value may start on the key's own line, or below "error: |-".
        var keyAndValue = ReadMessageBelow(errorIndex - 1, end: TapErrorEnd());
        return keyAndValue.Replace("error: ", "", StringComparison.Ordinal).TrimStart('|', '-', ' ');
    }

    private static bool IsTapErrorKey(string line) => line.TrimStart().StartsWith("error:", StringComparison.Ordinal);

    // "# pass 2"; the spec reporter has an information sign in place of the "#".
    [GeneratedRegex(@"^(#|\u2139) (pass|fail|cancelled|skipped|todo) [0-9]+$")]
    private static partial Regex SummaryLine();

    // "ok 3 - divides # SKIP", or a check mark, cross or hyphen and then "subtracts (1.2ms)"
    [GeneratedRegex(
        @"^\s*((?<outcome>ok|not ok) [0-9]+ -|(?<outcome>[\u2714\u2716\uFE63]))"
            + @" (?<name>.+?)( \([0-9.]+ms\))?"
            + "(?<skip> # (SKIP|TODO).*)?$"
    )]
    private static partial Regex CaseLine();

    [GeneratedRegex(@"\\([#\\])")]
    private static partial Regex TapEscape();

    // The next key of the YAML block, or the "..." that closes it.
    [GeneratedRegex(@"^\s*(code|name|stack):|^\s*\.\.\.$")]
    private static partial Regex TapErrorEnd();

    // A full path up to Node 20, and from then on a relative one such as "test/cart.js".
    [GeneratedRegex(@"^((/|[A-Za-z]:\\).*|\S*)(test|spec)\S*\.[cm]?[jt]s$")]
    private static partial Regex TestFilePath();

    [GeneratedRegex(@"^\s*(# Subtest:|(?<triangle>\u25B6)) (?<name>.+)$")]
    private static partial Regex GroupHeading();
}
