using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>Finds the tests of the source among the results that the test runners reported.</summary>
/// <param name="runs">The gates of one validation.</param>
/// <param name="scanner">Knows every test that the source declares.</param>
internal sealed partial class TestResultMatcher(List<GateRun> runs, TestSourceScanner scanner)
{
    private List<TestDeclaration> AllTests => field ??= scanner.All();

    private List<(string Name, Regex? Template)> Titles =>
        field ??= AllTests.ConvertAll(test => (test.Name, TitleTemplate.Of(test.Name)));

    /// <summary>Whether a test is known to have run and passed.</summary>
    public bool Passed(TestDeclaration test)
    {
        var results = ResultsOf(test);
        if (results.Count > 0)
        {
            return results.TrueForAll(result => result.Outcome == TestOutcome.Passed) && !MayBeOfTwin(test, results);
        }

        var possibleRuns = runs.FindAll(run => MayHaveRun(run, test));
        return !test.IsSkipped
            && possibleRuns.Exists(PassedWithoutNames)
            && possibleRuns.TrueForAll(run => IsClearOfWhatDidNotPass(run, test))
            && !BrowserTestPath().IsMatch(test.File)
            && CountsEveryTest(possibleRuns);
    }

    /// <summary>A run can hold only the tests of its runner's language, from below its own folder.</summary>
    private static bool MayHaveRun(GateRun run, TestDeclaration test)
    {
        var extensions = run.Report.SourceExtensions;
        var isInLanguage = extensions.Count == 0 || extensions.Contains(Path.GetExtension(test.File));
        var folder = ProjectPath.Normalize(run.Gate.Cwd ?? "");
        return run.IsTest && isInLanguage && ProjectPath.IsIn(folder, test.File);
    }

    /// <summary>Whether a run of the whole suite counted passing tests that it did not name.</summary>
    private static bool PassedWithoutNames(GateRun run)
    {
        if (run.Report.NamesEveryTest || run.Report.Counts is not { Passed: > 0 } counts)
        {
            return false;
        }

        // A runner that names some passing test would have named this one too.
        var namesPasses = run.Report.Cases.Exists(result => result.Outcome == TestOutcome.Passed);
        var hasFinished = run.Passed || (counts.Failed > 0 && run.Report.Problems.Count == 0);
        return hasFinished && !namesPasses && !FilterOption().IsMatch(run.Gate.Run);
    }

    private static bool ContainsWord(string text, string word)
    {
        if (word.Length == 0)
        {
            return false;
        }

        var start = text.IndexOf(word, StringComparison.Ordinal);
        while (start >= 0)
        {
            if (!IsWordCharacter(text, start - 1) && !IsWordCharacter(text, start + word.Length))
            {
                return true;
            }

            start = text.IndexOf(word, start + 1, StringComparison.Ordinal);
        }

        return false;
    }

    private static bool IsWordCharacter(string text, int index)
    {
        if (index < 0 || index >= text.Length)
        {
            return false;
        }

        return char.IsLetterOrDigit(text[index]) || text[index] == '_';
    }

    private List<TestCase> ResultsOf(TestDeclaration test)
    {
        var allResults = runs.Where(run => MayHaveRun(run, test)).SelectMany(run => run.Report.Cases);
        var template = TitleTemplate.Of(test.Name);
        var sameName = allResults
            .Where(result =>
                ContainsWord(result.Name, test.Name)
                || (template?.IsMatch(result.Name) == true && !FitsAnotherTest(result, test))
            )
            .ToList();

        // Two classes may have a test of the same name.
        var owner = test.Owner ?? Path.GetFileNameWithoutExtension(ProjectPath.NameOf(test.File));
        var sameOwner = sameName.FindAll(result => ContainsWord(result.Name, owner));
        var mustNameOwner = test.Owner is not null && test.File.EndsWith(".cs", StringComparison.Ordinal);
        return sameOwner.Count > 0 || mustNameOwner ? sameOwner : sameName;
    }

    /// <summary>A result that fits two titles verifies neither by its template.</summary>
    private bool FitsAnotherTest(TestCase result, TestDeclaration test)
    {
        var rivals = Titles.Where(title => title.Name != test.Name);
        return rivals.Any(rival =>
            rival.Template?.IsMatch(result.Name)
            ?? $" {result.Name}".EndsWith($" {rival.Name}", StringComparison.Ordinal)
        );
    }

    /// <summary>With fewer results than tests of that name, there is no telling whose they are.</summary>
    private bool MayBeOfTwin(TestDeclaration test, List<TestCase> results)
    {
        var twins = AllTests.Where(other => other.Name == test.Name && ResultsOf(other).Intersect(results).Any());
        return twins.Count() > results.Count;
    }

    /// <summary>
    /// If the runs counted fewer tests than the source has, something left some out, and it may be any.
    /// </summary>
    private bool CountsEveryTest(List<GateRun> possibleRuns)
    {
        var counted = possibleRuns
            .Select(run => run.Report.Counts ?? TestCounts.Zero)
            .Sum(counts => counts.Ran() + counts.Skipped);
        var declared = AllTests.Where(test => possibleRuns.Exists(run => MayHaveRun(run, test)));
        return counted >= declared.Count(test => !BrowserTestPath().IsMatch(test.File));
    }

    /// <summary>Whether each test that failed or was skipped in a run is known to be some other test.</summary>
    private bool IsClearOfWhatDidNotPass(GateRun run, TestDeclaration test)
    {
        if (run.Report.NamesEveryTest || run.Report.Counts is not { } counts || counts.Failed + counts.Skipped == 0)
        {
            return true;
        }

        var others = AllTests.FindAll(other => other != test && MayHaveRun(run, other));
        var named = run.Report.Cases.FindAll(result => result.Outcome != TestOutcome.Passed);
        if (!named.TrueForAll(result => IsOneOf(others, result, unless: test)))
        {
            return false;
        }

        // Some runners only count their skips. Then the source has to account for each.
        var namedCounts = TestCounts.Of(named);
        var skippedInSource = others.Count(other => other.IsSkipped);
        return namedCounts.Failed >= counts.Failed && Math.Max(namedCounts.Skipped, skippedInSource) >= counts.Skipped;
    }

    /// <summary>MSTest and NUnit may print a test without its class, or under a title that no method has.</summary>
    private static bool IsOneOf(List<TestDeclaration> tests, TestCase result, TestDeclaration unless)
    {
        var sameName = tests.FindAll(test => ContainsWord(result.Name, test.Name));
        if (!ContainsWord(result.Name, unless.Name))
        {
            return sameName.Count > 0;
        }

        return sameName.Exists(test => test.Owner is { } owner && ContainsWord(result.Name, owner));
    }

    // An option that selects tests, such as --filter, pytest's -k or Jest's -t. The -m of python -m is none.
    [GeneratedRegex(@"\s(--(treenode-)?filter\S*|-[kt]|--f?grep|--testNamePattern|--deselect|(?<!python3? )-m)[\s=]")]
    private static partial Regex FilterOption();

    // These have a runner of their own, beside the one for the unit tests.
    [GeneratedRegex(@"\b(e2e|cypress|playwright)\b.*\.[cm]?[jt]sx?$", RegexOptions.IgnoreCase)]
    private static partial Regex BrowserTestPath();
}
