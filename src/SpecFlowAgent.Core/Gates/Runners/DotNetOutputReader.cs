using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>Reads the output of <c>dotnet test</c>, under VSTest or Microsoft.Testing.Platform.</summary>
internal sealed partial class DotNetOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    private const int NoTestsExitCode = 8;

    public override bool WritesTrx => true;

    public override string[] SourceExtensions => [".cs", ".fs", ".vb"];

    protected override Regex ProblemLine => FailedRunLine();

    /// <summary>
    /// Whether Microsoft.Testing.Platform failed only because some project ran no test. In a chain that counts as a
    /// failure all the same, since the later commands did not run.
    /// </summary>
    public static bool OnlyComplainsOfNoTests(Gate gate, GateOutput output)
    {
        if (output.ExitCode != NoTestsExitCode || gate.Run.Contains("&&", StringComparison.Ordinal))
        {
            return false;
        }

        var exitLines = output.Lines.FindAll(line => line.StartsWith("Exit code: ", StringComparison.Ordinal));
        return output.Lines.Exists(SummaryHeading().IsMatch)
            && exitLines.TrueForAll(line => line == $"Exit code: {NoTestsExitCode}");
    }

    public override TestReport Read()
    {
        var summaries = Lines.FindAll(SummaryLine().IsMatch);
        summaries.AddRange(ReadSummaryBlocks());
        if (summaries.Count == 0)
        {
            return Lines.Exists(NoTestsLine().IsMatch) ? TestReport.NoTests : TestReport.Unknown;
        }

        return new TestReport(SummaryParser.ParseOutcomeFirst(summaries), ReadCases(CaseLine()));
    }

    protected override string ReadFailureMessage(int index, Match match) => ReadMessageBelow(index, end: CaseLine());

    /// <summary>Each summary that has its counts indented below a heading, as one line.</summary>
    private IEnumerable<string> ReadSummaryBlocks()
    {
        foreach (var (index, line) in Lines.Index())
        {
            if (SummaryHeading().IsMatch(line))
            {
                var indented = Lines.Skip(index + 1).TakeWhile(next => next.Length == 0 || next[0] == ' ');
                yield return string.Join(' ', indented.Where(next => CountLine().IsMatch(next)));
            }
        }
    }

    // "Failed!  - Failed: 1, Passed: 1, Skipped: 1", or "Test summary: total: 3, failed: 1"
    [GeneratedRegex(@"(Passed|Failed|Skipped)! +- Failed: +[0-9]|^Test summary: total: [0-9]")]
    private static partial Regex SummaryLine();

    [GeneratedRegex("^Test run summary: |^Total tests: [0-9]")]
    private static partial Regex SummaryHeading();

    // "  succeeded: 1". The "error: 1" beside it counts test projects, not tests.
    [GeneratedRegex(@"^\s+(succeeded|passed|failed|skipped): [0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex CountLine();

    [GeneratedRegex("^No test matches the given testcase filter|^No test is available in")]
    private static partial Regex NoTestsLine();

    // "  Failed Calc.Subtracts [3 ms]" from VSTest, or "failed Calc.Subtracts (3ms)" from the testing platform
    [GeneratedRegex(
        @"^(  (?<outcome>Passed|Failed|Skipped) (?<name>.+) \[[^\]]+\]"
            + @"|(?<outcome>passed|failed|skipped) (?<name>\S.*?)( \([0-9][^)]*s\))?)$"
    )]
    private static partial Regex CaseLine();

    // A crashed test host, or a test application that ended badly.
    [GeneratedRegex(
        @"^Test Run (Aborted|Failed)\.|^The active test run was aborted"
            + @"|^Test run completed with non-success exit code: (?!8\b)"
    )]
    private static partial Regex FailedRunLine();
}
