using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>Finds tests, and the requirement ids that they name, by reading source files.</summary>
internal sealed partial class TestSourceScanner(WorkTree tree, FileStore files)
{
    private IEnumerable<(string Path, string Text)> Sources =>
        tree.Files.Where(path => TestFile().IsMatch(path)).Select(path => (path, files.ReadSource(path)));

    public bool Any() => Sources.Any(source => Marker().IsMatch(source.Text));

    /// <summary>By requirement key, the tests that name it in a trait, in their name or in a comment.</summary>
    public ILookup<string, SourceTest> ByRequirement(List<string> prefixes)
    {
        // "NFR-2" does not hold "FR-2", but "TestFR002" and "test_fr_002" do.
        var upper = string.Join('|', prefixes.Select(Regex.Escape));
        var id = new Regex(
            $@"((?<![A-Z])(?<p>{upper})|(?<![A-Za-z])(?<p>(?i:{upper}))(?=[-_0]))[-_]?(?<n>[0-9]+(\.[0-9]+)*([a-z]\b)?)",
            RegexOptions.ExplicitCapture
        );
        return Sources
            .Where(source => id.IsMatch(source.Text))
            .SelectMany(source => Mentions(source.Path, source.Text, id))
            .Distinct()
            .ToLookup(found => found.Key, found => found.Test);
    }

    private static IEnumerable<(string Key, SourceTest Test)> Mentions(string path, string text, Regex id)
    {
        var lines = SourceText.WithLf(text).Split('\n');
        var tests = Declarations(path, lines);
        return from line in lines.Index()
            from Match match in id.Matches(line.Item)
            from test in Subjects(lines, line.Index, tests)
            select (RequirementCatalog.KeyOf($"{match.Groups["p"].Value}-{match.Groups["n"].Value}"), test);
    }

    /// <summary>The test that a line belongs to: the one it declares or introduces, all those of a group it introduces, or the one it is inside.</summary>
    private static List<SourceTest> Subjects(string[] lines, int at, List<SourceTest> tests)
    {
        var next = at;
        while (
            next < lines.Length - 1 && Preamble().IsMatch(lines[next]) && !tests.Exists(test => test.Line == next + 1)
        )
        {
            next++;
        }

        if (tests.Find(test => test.Line == next + 1) is { } declared)
        {
            return [declared];
        }

        if (Group().IsMatch(lines[next]))
        {
            var end = Array.FindIndex(lines, next + 1, line =>
                Group().IsMatch(line) && Indent(line) <= Indent(lines[next])
            );
            return tests.FindAll(test => test.Line > next && (end < 0 || test.Line <= end));
        }

        return tests.FindLast(test => test.Line <= at) is { } enclosing ? [enclosing] : tests;
    }

    private static List<SourceTest> Declarations(string path, string[] lines)
    {
        var tests = new List<SourceTest>();
        var (preamble, owner) = ("", (string?)null);
        foreach (var (index, line) in lines.Index())
        {
            owner = Group().Match(line).Groups["name"] is { Success: true } group ? group.Value : owner;
            var code = Comment().IsMatch(line) ? "" : line;
            preamble += code;
            var match =
                SelfDeclared().Match(code) is { Success: true } own ? own
                : Attribute().IsMatch(preamble) ? Method().Match(LeadingAttributes().Replace(code, ""))
                : Match.Empty;
            if (match.Success)
            {
                tests.Add(new(path, index + 1, match.Groups["name"].Value, owner, Skip().IsMatch(preamble)));
            }

            preamble = match.Success || !Preamble().IsMatch(line) ? "" : preamble;
        }

        return tests;
    }

    private static int Indent(string line) => line.Length - line.TrimStart().Length;

    [GeneratedRegex(@"(?i:test|spec).*\.(cs|fs|vb|[cm]?[jt]sx?|py|java|kt)$|_test\.go$|\.rs$")]
    private static partial Regex TestFile();

    [GeneratedRegex(
        @"[\[<](Fact|Theory|Test|TestCase|TestMethod)\b|^\s*(async )?def test|^func Test|#\[(\w+::)?test\]|^\s*(it|test)(\.\w+)*\(|@Test\b",
        RegexOptions.Multiline
    )]
    private static partial Regex Marker();

    [GeneratedRegex(
        @"[\[<,]\s*(\w+\.)*\w*(Fact|Theory|Test|TestCase|TestCaseSource|TestMethod)\b|#\[(\w+::)?test\b|@(Parameterized)?Test\b"
    )]
    private static partial Regex Attribute();

    [GeneratedRegex(@"(^|(?<=[{};]))\s*((#?\[(""[^""]*""|[^\]""])*\]|@\w+)\s*)+")]
    private static partial Regex LeadingAttributes();

    [GeneratedRegex(@"``(?<name>[^`]+)``|\b(?<name>\w+)\s*(<[^>]*>)?\s*\(")]
    private static partial Regex Method();

    [GeneratedRegex(
        @"^\s*(async )?def (?<name>test\w*)|^func (?<name>Test\w*)|(^|[\s{;])x?(it|test)(\.\w+)*\(\s*(?<q>['""`])(?<name>.*?)\k<q>"
    )]
    private static partial Regex SelfDeclared();

    [GeneratedRegex(
        @"^\s*(\[.*\]\s*)?(\w+\s+)*(?i:class|mod|module|type)\s+(?<name>\w+)|^\s*(describe|suite)(\.\w+)*\("
    )]
    private static partial Regex Group();

    [GeneratedRegex(@"^\s*($|//|/\*|\*|#|'|@|\[.*\]\s*(//.*)?$|<.*>\s*$)")]
    private static partial Regex Preamble();

    [GeneratedRegex(@"^\s*(//|/\*|\*|#(?!\[)|')")]
    private static partial Regex Comment();

    [GeneratedRegex(
        @"\bSkip\s*=|[\[,]\s*(Ignore|Explicit|Skip)\b|\.(skip|skipif|todo|xfail)\b|\bx(it|test)\(|#\[ignore|\bskip:\s*true|@Disabled"
    )]
    private static partial Regex Skip();
}
