using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>
/// Reads the console output of one test runner. To support another, derive from this class and add it to the list in
/// <see cref="TestOutputReader"/>.
/// </summary>
internal abstract partial class RunnerOutputReader(List<string> lines)
{
    private const int MaxMessageLines = 4;
    private const int MaxProblems = 3;

    /// <summary>Whether the runner's result files are TRX, not JUnit XML.</summary>
    public virtual bool WritesTrx => false;

    /// <summary>The kinds of file that its tests are written in, such as ".py".</summary>
    public abstract string[] SourceExtensions { get; }

    protected static string[] JavaScriptExtensions => [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts"];

    /// <summary>All that the command printed, which may come from other runners too.</summary>
    protected List<string> Lines => lines;

    /// <summary>Matches a line that reports a failure outside any test, such as a suite that did not load.</summary>
    protected virtual Regex? ProblemLine => null;

    /// <summary>The tests of this runner; without counts if it printed none.</summary>
    public abstract TestReport Read();

    /// <summary>The lines that say that the run failed, even though no test may have.</summary>
    public List<string> ReadProblems()
    {
        if (ProblemLine is not { } pattern)
        {
            return [];
        }

        var found = Lines.FindAll(pattern.IsMatch).Select(line => Words.CollapseWhitespace(SecretScanner.Redact(line)));
        return [.. found.Distinct().Take(MaxProblems).Select(line => $"The runner says: {line}")];
    }

    /// <summary>Why a test failed; empty if the output does not say.</summary>
    /// <param name="index">The line that reports the failure.</param>
    /// <param name="match">What <see cref="ReadCases"/> matched on that line.</param>
    protected abstract string ReadFailureMessage(int index, Match match);

    /// <summary>One test for each line that matches.</summary>
    /// <param name="caseLine">Has the groups <c>name</c> and <c>outcome</c>, and may have <c>skip</c>.</param>
    protected List<TestCase> ReadCases(Regex caseLine)
    {
        var cases = new List<TestCase>();
        foreach (var (index, line) in Lines.Index())
        {
            var match = caseLine.Match(line);
            if (!match.Success)
            {
                continue;
            }

            var outcome = OutcomeOf(match);
            var message = outcome == TestOutcome.Failed ? ReadFailureMessage(index, match) : "";
            cases.Add(new TestCase(match.Groups["name"].Value.Trim(), outcome, message));
        }

        return cases;
    }

    /// <summary>The first few lines below a heading, as one line. A stack trace ends the message too.</summary>
    /// <param name="headingIndex">The line above the message; negative if it was not found.</param>
    /// <param name="end">Matches the first line that is no longer part of the message.</param>
    protected string ReadMessageBelow(int headingIndex, Regex end)
    {
        if (headingIndex < 0)
        {
            return "";
        }

        var block = Lines.Skip(headingIndex + 1).TakeWhile(line => !end.IsMatch(line) && !StackFrame().IsMatch(line));
        var messageLines = block.Select(line => line.Trim()).Where(IsMessageText);
        return string.Join(' ', messageLines.Take(MaxMessageLines));
    }

    private static TestOutcome OutcomeOf(Match caseLine)
    {
        if (caseLine.Groups["skip"].Success)
        {
            return TestOutcome.Skipped;
        }

        return OutcomeWords.Parse(caseLine.Groups["outcome"].Value) ?? TestOutcome.Failed;
    }

    private static bool IsMessageText(string line) =>
        line is not ("" or "Error Message:") && !line.StartsWith("from ", StringComparison.Ordinal);

    [GeneratedRegex(@"^\s+at |^\s*Stack Trace:")]
    private static partial Regex StackFrame();
}
