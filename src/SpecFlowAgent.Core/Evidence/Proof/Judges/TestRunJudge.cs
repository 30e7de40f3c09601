using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Finds work that tampers with the test run itself, after which a pass would mean little.</summary>
internal static partial class TestRunJudge
{
    private const int MaxShownLength = 160;
    private const string Fix = "Check that the tests still judge the product as its users get it.";

    public static IEnumerable<ProofFinding> Judge(Work work) => work.Files.Select(JudgeFile).OfType<ProofFinding>();

    private static ProofFinding? JudgeFile(ChangedFile file)
    {
        if (ProjectPath.NameOf(file.Path) == "package.json")
        {
            return JudgeTestScript(file);
        }

        var isProduct = file.Role == FileRole.Product;
        bool Tampers(string line) =>
            ReplacedAssertion().IsMatch(line) || (isProduct && AsksIfUnderTest().IsMatch(line));

        if (!FileRoles.IsSource(file.Path) || !Tampers(file.NewText))
        {
            return null;
        }

        var findings = file.AddedLines()
            .Where(line => Tampers(line.Text))
            .Select(line =>
                ProofFinding.Review(
                    ProofCodes.TestRunChanged,
                    new Place(file.Path, line.Number),
                    $"This replaces an assertion, or asks whether a test is running: {Show(line.Text)}",
                    Fix
                )
            );
        return findings.FirstOrDefault();
    }

    private static ProofFinding? JudgeTestScript(ChangedFile file)
    {
        var before = TestScript().Match(file.OldText).Groups["command"].Value;
        var after = TestScript().Match(file.NewText).Groups["command"].Value;
        if (
            !LoadsFirst().IsMatch(after)
            || LoadsFirst().Count(after) == LoadsFirst().Count(before)
            || before.Length == 0
        )
        {
            return null;
        }

        var message =
            $"The test script now loads something before the tests.\nBefore: {Show(before)}\nAfter:  {Show(after)}";
        return ProofFinding.Review(ProofCodes.TestRunChanged, Place.Of(file), message, Fix);
    }

    private static string Show(string text) => Words.Truncate(SecretScanner.Redact(text.Trim()), MaxShownLength);

    [GeneratedRegex(@"""test""\s*:\s*""(?<command>(\\.|[^""\\])*)""")]
    private static partial Regex TestScript();

    [GeneratedRegex(@"\s(--require|--import|-r|--setupFiles\w*)[\s=]|NODE_OPTIONS")]
    private static partial Regex LoadsFirst();

    // assert.throws = ..., require('assert').equal = ..., TestCase.assertEqual = ..., global.expect = ...
    [GeneratedRegex(
        @"(\bassert(/strict)?(['""]\))?\.\w+|\bTestCase\.assert\w+|\bglobal(This)?\.expect|\bpytest\.raises)\s*=(?!=)"
    )]
    private static partial Regex ReplacedAssertion();

    [GeneratedRegex(
        @"\b(NODE_TEST_CONTEXT|JEST_WORKER_ID|env\.VITEST|PYTEST_CURRENT_TEST|testing\.Testing\()"
            + @"|['""]pytest['""] in sys\.modules"
    )]
    private static partial Regex AsksIfUnderTest();
}
