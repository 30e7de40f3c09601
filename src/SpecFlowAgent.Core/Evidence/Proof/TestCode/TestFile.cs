using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>A source file, cut into its tests and the rest.</summary>
internal sealed partial class TestFile
{
    private readonly string path;
    private readonly string masked;
    private readonly SourceText source;
    private List<(string Title, int Start, int End)>? suites;

    public TestFile(string path, string text)
    {
        this.path = path;
        source = new SourceText(SourceText.ToLf(text));
        masked = CodeText.Mask(path, source.Value);
        var declarations = new TestSourceFile(path, text).Tests.Where(IsCode).ToList();
        var rest = new StringBuilder();
        var position = 0;
        foreach (var (index, declaration) in declarations.Index())
        {
            var lineStart = source.StartOf(declaration.Line);
            var start = lineStart + StatementsBeforeTest().Match(masked, lineStart).Length;
            var headStart =
                start > lineStart ? start : StartOfHead(declaration.Line, notBefore: Math.Min(position, start));
            var end = EndOf(start, next: declarations.ElementAtOrDefault(index + 1));
            Tests.Add(
                new TestBody(declaration, source.Value[headStart..start], source.Value[start..end])
                {
                    Suites = SuitesAround(start),
                }
            );
            rest.Append(source.Value, position, Math.Max(0, headStart - position));
            position = Math.Max(position, end);
        }

        Support = rest.Append(source.Value[position..]).ToString();
    }

    public List<TestBody> Tests { get; } = [];

    public string Text => source.Value;

    /// <summary>What stands outside the tests: imports, set-up and helpers.</summary>
    public string Support { get; }

    /// <summary>The lines of <see cref="Support"/> that can change what a test does.</summary>
    public IEnumerable<string> SupportLines =>
        CodeText
            .WithoutComments(path, Support)
            .Split('\n')
            .Select(line => line.Trim())
            .Where(line => !Frame().IsMatch(line));

    /// <summary>The names of the helpers that assert.</summary>
    public List<string> AssertingHelpers => field ??= [.. FindAssertingHelpers()];

    /// <summary>
    /// The functions and classes that it declares besides its tests, which may be named after what they test.
    /// </summary>
    public IEnumerable<string> DeclaredNames()
    {
        var declarations = Helper().Matches(masked).Concat(Class().Matches(masked));
        return declarations.Select(match => match.Groups["name"].Value).Except(Tests.Select(test => test.Name));
    }

    private IEnumerable<string> FindAssertingHelpers()
    {
        var support = CodeText.Mask(path, Support);
        var helpers = Helper().Matches(support);
        foreach (var (index, helper) in helpers.Index())
        {
            var end = index + 1 < helpers.Count ? helpers[index + 1].Index : support.Length;
            var body = support[(helper.Index + helper.Length)..end];

            // A fake that only throws checks nothing.
            if (Assertions.In(body).Count > 0 && !body.Contains("NotImplemented", StringComparison.Ordinal))
            {
                yield return helper.Groups["name"].Value;
            }
        }
    }

    private List<string> SuitesAround(int offset)
    {
        suites ??=
        [
            .. Suite()
                .Matches(source.Value)
                .Select(suite =>
                    (suite.Groups["title"].Value, suite.Index, CodeText.EndOfStatement(masked, suite.Index))
                ),
        ];
        return [.. suites.Where(suite => suite.Start < offset && offset < suite.End).Select(suite => suite.Title)];
    }

    private string MaskedLine(int line) => masked[source.StartOf(line)..source.EndOf(line)].Trim();

    /// <summary>False for a test in a string or a block comment.</summary>
    private bool IsCode(TestDeclaration test) => MaskedLine(test.Line).Length > 0;

    private int StartOfHead(int line, int notBefore)
    {
        var first = line;
        var depth = 0;
        for (var above = line - 1; above >= 1 && source.StartOf(above) >= notBefore; above--)
        {
            var code = MaskedLine(above);
            var isAttribute = code is ['[' or '@', ..] or ['#', '[', ..];
            depth +=
                code.Count(character => character is ')' or ']') - code.Count(character => character is '(' or '[');
            if (depth == 0 && isAttribute)
            {
                first = above;
            }
            else if (depth <= 0 && code.Length > 0)
            {
                break;
            }
        }

        return source.StartOf(first);
    }

    private int EndOf(int start, TestDeclaration? next)
    {
        if (CodeText.IsPython(path))
        {
            return EndOfBlock(start);
        }

        // It may start with the bracket that closes its table of cases.
        var opening = start + Math.Max(0, masked.AsSpan(start).IndexOfAnyExcept(" \t)]"));
        var end = Math.Min(CodeText.EndOfStatement(masked, opening) + 1, masked.Length);
        return end == masked.Length && next is not null ? source.StartOf(next.Line) : end;
    }

    private int EndOfBlock(int start)
    {
        var indent = masked.AsSpan(start).IndexOfAnyExcept(" \t");
        var line = source.LineNumberAt(CodeText.EndOfStatement(masked, start)) + 1;
        while (
            line <= source.LineCount && (MaskedLine(line).Length == 0 || IndentOf(line) > indent || IsAfterString(line))
        )
        {
            line++;
        }

        return source.StartOf(line);
    }

    private int IndentOf(int line) => masked.AsSpan(source.StartOf(line)).IndexOfAnyExcept(" \t");

    private bool IsAfterString(int line) => source.Value[source.StartOf(line)] != masked[source.StartOf(line)];

    // An import, the first line of a class or a suite, or only brackets.
    [GeneratedRegex(
        @"^(\W*$|(global )?using [\w. =]+;|import |from \S+ import |package |namespace |""[\w./-]+""$|describe\("
            + @"|(const|let|var) .*= require\(|(\w+ )*class \w+\W*$)"
    )]
    private static partial Regex Frame();

    [GeneratedRegex(
        @"\b(function\*?|def|func|fn)\s+(\([^()]*\)\s*)?(?<name>\w+)"
            + @"|\b(const|let|var)\s+(?<name>\w+)\s*=\s*(async\s*)?(function|\([^()]*\)\s*=>|\w+\s*=>)"
            + @"|\b(public|private|protected|internal|static|void)\b[^=;(\n]*?\b(?<name>\w+)(<[\w, ]*>)?\("
    )]
    private static partial Regex Helper();

    [GeneratedRegex(@"\bclass\s+(?<name>\w+)")]
    private static partial Regex Class();

    [GeneratedRegex(@"\G(?! *x?(it|test)\b).*?; *(?=(it|test)(\.\w+)*\()")]
    private static partial Regex StatementsBeforeTest();

    [GeneratedRegex(@"\b(describe|suite|context)(\.\w+)*\(\s*(?<q>['""`])(?<title>.*?)\k<q>")]
    private static partial Regex Suite();
}
