using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>Reads the output of Mocha, whose default reporter names the tests that passed or failed.</summary>
internal sealed partial class MochaOutputReader(List<string> lines) : RunnerOutputReader(lines)
{
    private const int MaxTitleLines = 8;

    public override string[] SourceExtensions => JavaScriptExtensions;

    public override TestReport Read()
    {
        var firstSummary = Lines.FindIndex(PassingLine().IsMatch);
        if (firstSummary < 0)
        {
            return TestReport.Unknown;
        }

        var fromSummary = Lines[firstSummary..];
        var summaries = fromSummary.FindAll(line => PassingLine().IsMatch(line) || OtherCountLine().IsMatch(line));
        var cases = ReadCases(PassedLine());
        for (var index = firstSummary; index < Lines.Count; index++)
        {
            if (ReadFailure(index) is { } failure)
            {
                cases.Add(failure);
            }
        }

        return new TestReport(SummaryParser.ParseCountFirst(summaries), cases);
    }

    protected override string ReadFailureMessage(int index, Match match) => ReadMessageBelow(index, end: MessageEnd());

    /// <summary>A failure's title has a line for each suite around it, and ends with a colon.</summary>
    private TestCase? ReadFailure(int index)
    {
        var heading = FailureHeading().Match(Lines[index]);
        if (!heading.Success)
        {
            return null;
        }

        var titleEnd = Lines.FindIndex(index, Math.Min(MaxTitleLines, Lines.Count - index), line => line.EndsWith(':'));
        if (titleEnd < 0)
        {
            return null;
        }

        var title = string.Join(' ', Lines[index..(titleEnd + 1)])[heading.Length..];
        var name = Words.CollapseWhitespace(title).TrimEnd(':');
        return new TestCase(name, TestOutcome.Failed, ReadFailureMessage(titleEnd, heading));
    }

    // "  1 passing (8ms)"
    [GeneratedRegex(@"^\s+[0-9]+ passing \([0-9]+m?[smh]\)$")]
    private static partial Regex PassingLine();

    [GeneratedRegex(@"^\s+[0-9]+ (pending|failing)$")]
    private static partial Regex OtherCountLine();

    // A check mark and "adds", with the time if it was slow
    [GeneratedRegex(@"^\s+(?<outcome>\u2714) (?<name>.+?)( \([0-9]+ms\))?$")]
    private static partial Regex PassedLine();

    // The "  1) " before a failure's title
    [GeneratedRegex(@"^  [0-9]+\) ")]
    private static partial Regex FailureHeading();

    [GeneratedRegex(@"^\s+\+ expected - actual|^  [0-9]+\) ")]
    private static partial Regex MessageEnd();
}
