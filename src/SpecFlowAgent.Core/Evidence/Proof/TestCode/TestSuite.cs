using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Tracing;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>The tests that the source declares at one time, found by the names that runners give them.</summary>
internal sealed partial class TestSuite(Dictionary<string, TestFile> files)
{
    private readonly Dictionary<string, List<TestBody>> byResultName = [];
    private readonly Dictionary<TrialResult, ILookup<TestBody, string>> resultsByRun = new(
        ReferenceEqualityComparer.Instance
    );

    public Dictionary<string, TestFile> Files => files;

    public List<TestBody> All => field ??= [.. files.Values.SelectMany(file => file.Tests)];

    private ILookup<string, TestBody> Methods =>
        field ??= All.Where(test => !HasTitle(test)).ToLookup(test => test.Name);

    private List<(TestBody Test, Regex? Template)> Titled =>
        field ??= [.. All.Where(HasTitle).Select(test => (test, TitleTemplate.Of(test.Name)))];

    /// <summary>A file that has tests of its own keeps its helpers to itself.</summary>
    private HashSet<string> SharedHelpers =>
        field ??= [.. files.Values.Where(file => file.Tests.Count == 0).SelectMany(file => file.AssertingHelpers)];

    /// <summary>The tests that a result may be of. A generated test has none.</summary>
    public List<TestBody> Find(string resultName)
    {
        if (!byResultName.TryGetValue(resultName, out var tests))
        {
            tests = FindMethods(resultName) is { Count: > 0 } methods ? methods : FindTitled(resultName);
            byResultName[resultName] = tests;
        }

        return tests;
    }

    /// <summary>The names under which a test passed or failed in a run.</summary>
    public List<string> ResultsOf(TestBody test, TrialResult run)
    {
        if (!resultsByRun.TryGetValue(run, out var results))
        {
            var pairs = run
                .Passed.Concat(run.Failed)
                .SelectMany(name => Find(name).Select(found => (Test: found, Name: name)));
            results = pairs.ToLookup(pair => pair.Test, pair => pair.Name);
            resultsByRun[run] = results;
        }

        return [.. results[test]];
    }

    public bool Asserts(TestBody test) =>
        test.Asserts || test.Calls.Overlaps(files[test.File].AssertingHelpers) || test.Calls.Overlaps(SharedHelpers);

    private static bool HasTitle(TestBody test) =>
        TitledFile().IsMatch(test.File) || test.Name.Contains(' ', StringComparison.Ordinal);

    private static List<TestBody> PreferOwner(List<TestBody> tests, string resultName)
    {
        var words = CodeText.Identifiers(resultName);
        var inOwner = tests.FindAll(test =>
            words.Contains(test.Declaration.Owner ?? Path.GetFileNameWithoutExtension(test.File))
        );
        return inOwner.Count > 0 ? inOwner : tests;
    }

    private List<TestBody> FindMethods(string resultName) =>
        PreferOwner([.. Methods[MethodName().Match(resultName).Groups["name"].Value]], resultName);

    /// <summary>The titles of suites come first. "adds" is also the end of "never adds", so the longest wins.</summary>
    private List<TestBody> FindTitled(string resultName)
    {
        var matching = Titled.FindAll(each =>
            EndsWithWord(resultName, each.Test.Name) || each.Template?.IsMatch(resultName) == true
        );
        var longest = matching.GroupBy(each => each.Test.Name.Length, each => each.Test).MaxBy(group => group.Key);
        var tests = longest?.ToList() ?? [];
        var inSuite = tests.FindAll(test => resultName == string.Join(' ', test.Suites.Append(test.Name)));
        var isTitleAlone = tests.Exists(test => test.Name == resultName);
        return inSuite.Count > 0 && !isTitleAlone ? inSuite : tests;
    }

    private static bool EndsWithWord(string text, string title) =>
        title.Length > 0
        && text.EndsWith(title, StringComparison.Ordinal)
        && (text.Length == title.Length || text[^(title.Length + 1)] is ' ' or '.');

    // The last name before the arguments, in Shop.CartTests.Adds(n: 1), tests/test_cart.py::test_adds[1] or
    // TestAdds/one
    [GeneratedRegex(@"^(\S+\.py::)?([\w`+-]+(\.|::))*(?<name>\w+)(?=$|[(\[</]| \()")]
    private static partial Regex MethodName();

    [GeneratedRegex(@"\.[cm]?[jt]sx?$")]
    private static partial Regex TitledFile();
}
