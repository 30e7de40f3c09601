using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Tracing;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>The source of one test, with the attributes and data rows above it.</summary>
internal sealed partial class TestBody(TestDeclaration declaration, string head, string body)
{
    public TestDeclaration Declaration => declaration;

    public string Name => declaration.Name;

    public string File => declaration.File;

    /// <summary>Its lines, without indentation.</summary>
    public List<string> Lines =>
        [.. (head + body).Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0)];

    /// <summary>The same under another name, layout, comment or label.</summary>
    public string Key => field ??= string.Concat(Code.Where(character => !char.IsWhiteSpace(character)));

    private HashSet<string> Identifiers => field ??= CodeText.Identifiers(Masked);

    /// <summary>Its identifiers, less its own variables.</summary>
    public HashSet<string> Uses =>
        field ??= [
            .. Identifiers.Except(Variable().Matches(Masked).Select(each => each.Groups["name"].Value)),
            .. Calls,
        ];

    /// <summary>The titles of the suites around it.</summary>
    public List<string> Suites { get; init; } = [];

    /// <summary>The names that it calls or reads as a member.</summary>
    public HashSet<string> Calls => field ??= CallsIn(Masked);

    public HashSet<string> Literals => field ??= [.. CodeText.Literals(File, Code)];

    /// <summary>The names that its assertions call.</summary>
    public HashSet<string> CheckedCalls => field ??= CallsIn(CodeText.Mask(File, Checks));

    /// <summary>Whether it has an assertion of its own; a helper may have one too.</summary>
    public bool Asserts => AssertionRanges.Count > 0;

    /// <summary>Whether it checks for zero, nothing or false.</summary>
    public bool ExpectsDefault => Asserts && DefaultValue().IsMatch(Checks);

    /// <summary>
    /// Its assertions. Go compares in an <c>if</c>, and a helper may assert for it; then it is all its code.
    /// </summary>
    private string Checks =>
        field ??=
            Asserts && !File.EndsWith(".go", StringComparison.Ordinal)
                ? string.Join('\n', AssertionRanges.Select(range => Code[range]))
                : GoMessage().Replace(Code, "");

    private string Code => field ??= Label().Replace(CodeText.WithoutComments(File, head), "") + WithoutName(body);

    private string Masked => field ??= CodeText.Mask(File, Code);

    private List<Range> AssertionRanges => field ??= Assertions.In(Masked);

    /// <summary>
    /// Whether other tests still check what this one did: its values, and the calls in its assertions.
    /// </summary>
    /// <param name="others">The tests that may have taken its place.</param>
    /// <param name="removedNames">What the product no longer has, and so nothing can call.</param>
    /// <param name="newSupport">New tables and helpers beside those tests.</param>
    public bool LivesOnIn(List<TestBody> others, HashSet<string> removedNames, string newSupport = "")
    {
        if (others.Exists(other => other.Key == Key))
        {
            return true;
        }

        var values = CodeText
            .Literals(File, $"{Label().Replace(head, "")}\n{Checks}")
            .Except(CodeText.Literals(File, newSupport));
        var calls = CheckedCalls.Except(removedNames).Except(CodeText.Identifiers(newSupport));
        var asserting = others.FindAll(other => other.Asserts || !Asserts);
        return asserting.Count > 0
            && values.All(value => asserting.Exists(other => other.Literals.Contains(value)))
            && calls.All(call =>
                asserting.Exists(other => other.Identifiers.Contains(call) || other.Literals.Contains(call))
            );
    }

    /// <summary>Whether it assigns to a member, or gives its name to a library that patches.</summary>
    public bool Replaces(string member) =>
        Replacement().Matches(Code).Any(match => match.Groups["name"].Value == member);

    private static HashSet<string> CallsIn(string masked) =>
        [.. Call().Matches(masked).Select(call => call.Groups["name"].Value)];

    private string WithoutName(string text)
    {
        var code = CodeText.WithoutComments(File, text);
        if (JavaScriptTitle().Match(code) is { Success: true } title)
        {
            return code.Remove(title.Index, title.Length);
        }

        var start = code.IndexOf(Name, StringComparison.Ordinal);
        return Label().Replace(start < 0 ? code : code.Remove(start, Name.Length).Insert(start, "_"), "");
    }

    // What only names or sorts a test: [Fact], [Trait("Requirement", "FR-001")], @pytest.mark.slow
    [GeneratedRegex(
        @"\[(Fact|Theory|Test|TestMethod|Trait|\w*Category|Description|\w*Property)(\(.*?\))?\]"
            + @"|@pytest\.mark\.(?!parametrize).*"
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"(?<=\A\s*(await )?)x?(it|test)(\.\w+)*\(\s*(?<q>['""`])(\\.|[^\\])*?\k<q>")]
    private static partial Regex JavaScriptTitle();

    [GeneratedRegex(@"(?<name>\b(?!if\b|for\b|func\b|_\b)[\p{L}_]\w*)\s*\(|\.(?<name>[\p{L}_]\w*)")]
    private static partial Regex Call();

    [GeneratedRegex(@"\bt\.(Error|Fatal|Log)f?\(.*")]
    private static partial Regex GoMessage();

    [GeneratedRegex(
        @"(?<![\w.])0(\.0+)?[mdfL]?(?![\w.])|(Null|None|Nil|False|Falsy|Empty|Undefined|Zero)\b"
            + @"|\b(null|nil|false|undefined|default)\b|\bassert not\b|\(!|\bif \w+\("
    )]
    private static partial Regex DefaultValue();

    // shop.rate = ..., patch("shop.rate"), jest.spyOn(shop, 'rate')
    [GeneratedRegex(
        @"\.(?<name>\w+)\s*=(?![=>])"
            + @"|\b(patch(\.object)?|setattr|spyOn|stub|mock\.method)\(([\w.]+,\s*)?['""]([\w.]+\.)?(?<name>\w+)['""]"
    )]
    private static partial Regex Replacement();

    // "items = [7]" or "items := 7"
    [GeneratedRegex(@"(?<![\w.])(?<name>\w+)\s*:?=(?![=>])")]
    private static partial Regex Variable();
}
