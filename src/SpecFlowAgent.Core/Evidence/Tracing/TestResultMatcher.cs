using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>Finds a test from the source among the results that the test runners reported.</summary>
internal static class TestResultMatcher
{
    /// <summary>Whether a test ran and passed, as far as the runners say.</summary>
    public static bool Passed(TestDeclaration test, List<GateRun> runs)
    {
        var results = ResultsOf(test, runs);
        if (results.Count > 0)
        {
            return results.TrueForAll(result => result.Outcome == TestOutcome.Passed);
        }

        return !test.IsSkipped && runs.Exists(UnnamedTestsPassed);
    }

    private static List<TestCase> ResultsOf(TestDeclaration test, List<GateRun> runs)
    {
        var allResults = runs.SelectMany(run => run.Report.Cases);
        var sameName = allResults.Where(result => ContainsWord(result.Name, test.Name)).ToList();

        // Two classes may have a test of the same name.
        var owner = test.Owner ?? Path.GetFileNameWithoutExtension(ProjectPath.NameOf(test.File));
        var sameOwner = sameName.FindAll(result => ContainsWord(result.Name, owner));
        var mustNameOwner = test.Owner is not null && test.File.EndsWith(".cs", StringComparison.Ordinal);
        return sameOwner.Count > 0 || mustNameOwner ? sameOwner : sameName;
    }

    /// <summary>Whether a run counted tests that it did not name, and none of those can have failed.</summary>
    private static bool UnnamedTestsPassed(GateRun run)
    {
        if (!run.IsTest || run.Report.NamesEveryTest || run.Report.Counts is not { Passed: > 0 } counts)
        {
            return false;
        }

        var namesEveryFailure = counts.Failed > 0 && run.Failures.Count == counts.Failed;
        return run.Passed || namesEveryFailure;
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
}
