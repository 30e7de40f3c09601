using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>
/// The tests that one source file declares, and which of them each line is about.
/// An index counts from 0, and a test's <c>Line</c> from 1.
/// </summary>
internal sealed class TestSourceFile
{
    private readonly List<TestDeclaration> tests;

    public TestSourceFile(string path, string text)
    {
        Lines = SourceText.ToLf(text).Split('\n');
        tests = FindTests(path, Lines);
    }

    public string[] Lines { get; }

    public IReadOnlyList<TestDeclaration> Tests => tests;

    /// <summary>
    /// The tests that a line belongs to: the one it declares or introduces, all those of a group it introduces, or the
    /// one it is inside. Any other line above the first test belongs to all of them.
    /// </summary>
    public List<TestDeclaration> TestsAt(int index)
    {
        var introduced = SkipPreamble(index);
        if (TestDeclaredAt(introduced) is { } declared)
        {
            return [declared];
        }

        if (TestPatterns.Group().IsMatch(Lines[introduced]))
        {
            return TestsInGroup(introduced);
        }

        if (tests.FindLast(test => test.Line <= index) is { } enclosing)
        {
            return [enclosing];
        }

        return tests;
    }

    private static List<TestDeclaration> FindTests(string path, string[] lines)
    {
        var tests = new List<TestDeclaration>();
        string? owner = null;
        int? skippedGroupIndent = null;

        // The current line with the attributes above it, and without comments.
        var declaration = "";
        foreach (var (index, line) in lines.Index())
        {
            owner = NameIn(TestPatterns.Group().Match(line)) ?? owner;
            var code = TestPatterns.Comment().IsMatch(line) ? "" : line;
            declaration += $"{code} ";

            if (code.Trim().Length > 0 && !TestPatterns.Preamble().IsMatch(line))
            {
                skippedGroupIndent = TrackSkippedGroup(skippedGroupIndent, line, declaration);
            }

            var name = FindTestName(code, declaration);
            if (name is not null)
            {
                var isSkipped = skippedGroupIndent is not null || TestPatterns.Skip().IsMatch(declaration);
                tests.Add(new TestDeclaration(path, index + 1, name, owner, isSkipped));
            }

            if (name is not null || !TestPatterns.Preamble().IsMatch(line))
            {
                declaration = "";
            }
        }

        return tests;
    }

    /// <summary>
    /// The indent of the skipped class or group that a line is in, if any. The next group that is not indented more
    /// ends it, and so does a test beside it.
    /// </summary>
    private static int? TrackSkippedGroup(int? indent, string line, string declaration)
    {
        if (IndentOf(line) > indent)
        {
            return indent;
        }

        if (TestPatterns.Group().IsMatch(line))
        {
            return TestPatterns.Skip().IsMatch(declaration) ? IndentOf(line) : null;
        }

        return TestPatterns.TestWithoutAttribute().IsMatch(line) ? null : indent;
    }

    /// <summary>The name of the test that a line of code declares; null if it declares none.</summary>
    private static string? FindTestName(string code, string declaration)
    {
        if (NameIn(TestPatterns.TestWithoutAttribute().Match(code)) is { } name)
        {
            return TestPatterns.Escape().Replace(name, "$1");
        }

        if (!TestPatterns.TestAttribute().IsMatch(declaration))
        {
            return null;
        }

        var signature = TestPatterns.LeadingAttributes().Replace(code, "");
        return NameIn(TestPatterns.Method().Match(signature));
    }

    private static string? NameIn(Match match)
    {
        var name = match.Groups["name"];
        return name.Success ? name.Value : null;
    }

    private static int IndentOf(string line) => line.Length - line.TrimStart().Length;

    private TestDeclaration? TestDeclaredAt(int index) => tests.Find(test => test.Line == index + 1);

    /// <summary>The index of the first line from here on that is more than a comment, an attribute or blank.</summary>
    private int SkipPreamble(int start)
    {
        var index = start;
        while (index < Lines.Length - 1 && IsPreamble(index))
        {
            index++;
        }

        return index;
    }

    private bool IsPreamble(int index) =>
        TestPatterns.Preamble().IsMatch(Lines[index]) && TestDeclaredAt(index) is null;

    /// <summary>A group reaches to the next one that is not indented more.</summary>
    private List<TestDeclaration> TestsInGroup(int start)
    {
        var indent = IndentOf(Lines[start]);
        var nextGroup = Array.FindIndex(Lines, start + 1, line => StartsGroup(line, maxIndent: indent));
        var end = nextGroup < 0 ? Lines.Length : nextGroup;
        return tests.FindAll(test => test.Line > start && test.Line <= end);
    }

    private static bool StartsGroup(string line, int maxIndent) =>
        TestPatterns.Group().IsMatch(line) && IndentOf(line) <= maxIndent;
}
