using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>What tests look like in .NET, JavaScript, Python, Java, Kotlin, Go and Rust source.</summary>
internal static partial class TestPatterns
{
    /// <summary>A file that may hold tests: <c>CartTests.cs</c>, <c>cart_test.go</c>, or any Rust file.</summary>
    [GeneratedRegex(@"(?i:test|spec).*\.(cs|fs|vb|[cm]?[jt]sx?|py|java|kt)$|_test\.go$|\.rs$")]
    public static partial Regex FilePath();

    /// <summary>A sign of a test anywhere in a file.</summary>
    [GeneratedRegex(
        @"[\[<](Fact|Theory|Test|TestCase|TestMethod)\b" // [Fact]
            + @"|^\s*(async )?def test" // def test_adds
            + @"|^func Test" // func TestAdds
            + @"|#\[(\w+::)?test\]" // #[tokio::test]
            + @"|^\s*(it|test)(\.\w+)*\(" // it.each(
            + @"|@Test\b",
        RegexOptions.Multiline
    )]
    public static partial Regex AnyTest();

    /// <summary>An attribute or annotation that makes the next method a test.</summary>
    [GeneratedRegex(
        @"[\[<,]\s*(\w+\.)*\w*(Fact|Theory|Test|TestCase|TestCaseSource|TestMethod)\b" // [Xunit.SkippableFact]
            + @"|#\[(\w+::)?test\b" // #[tokio::test]
            + @"|@(Parameterized)?Test\b"
    )]
    public static partial Regex TestAttribute();

    /// <summary>The attributes before a method on its own line, as in <c>[Fact] public void Adds()</c>.</summary>
    [GeneratedRegex(
        @"(^|(?<=[{};]))\s*" // where a member can start
            + @"((#?\[(""[^""]*""|[^\]""])*\]|@\w+)\s*)+" // [Trait("a", "]")], #[test] or @Test
    )]
    public static partial Regex LeadingAttributes();

    /// <summary>The name of a method.</summary>
    [GeneratedRegex(
        @"``(?<name>[^`]+)``" // let ``adds an item`` ()
            + @"|\b(?<name>\w+)\s*(<[^>]*>)?\s*\(" // void Adds<T>(
    )]
    public static partial Regex Method();

    /// <summary>A test that is one by its name or by the call that declares it.</summary>
    [GeneratedRegex(
        @"^\s*(async )?def (?<name>test\w*)" // def test_adds
            + @"|^func (?<name>Test\w*)" // func TestAdds
            + @"|(^|[\s{;])x?(it|test)(\.\w+)*\(\s*(?<q>['""`])(?<name>(\\.|[^\\])*?)\k<q>" // it("adds an item"
            + @"|(^\s*[\]`]\)?|\b(it|test)(\.\w+)*\.(each|for|skipIf|runIf)\(.*\))" // it.each([1, 2])("adds %i",
            + @"\(\s*(?<q>['""`])(?<name>(\\.|[^\\])*?)\k<q>\s*,"
    )]
    public static partial Regex TestWithoutAttribute();

    /// <summary>A backslash before a quote or another backslash, in a string literal.</summary>
    [GeneratedRegex(@"\\(['""`\\])")]
    public static partial Regex Escape();

    /// <summary>The first line of a group of tests. Only a class or module gives a name.</summary>
    [GeneratedRegex(
        @"^\s*(\[.*\]\s*)?(\w+\s+)*(?i:class|mod|module|type)\s+(?<name>\w+)" // public class CartTests
            + @"|^\s*x?(describe|suite)(\.\w+)*\(" // describe.only(
    )]
    public static partial Regex Group();

    /// <summary>A line that may stand above a declaration and belong to it.</summary>
    [GeneratedRegex(
        @"^\s*($" // a blank line
            + @"|//|/\*|\*|#|'" // a comment, or #[test]
            + @"|@" // @Test
            + @"|\[.*\]\s*(//.*)?$" // [Fact]
            + @"|<.*>\s*$)" // <Fact>
    )]
    public static partial Regex Preamble();

    /// <summary>A comment line. Rust's <c>#[test]</c> is not one.</summary>
    [GeneratedRegex(@"^\s*(//|/\*|\*|#(?!\[)|')")]
    public static partial Regex Comment();

    /// <summary>What keeps a test from running.</summary>
    [GeneratedRegex(
        @"\bSkip\s*=" // [Fact(Skip = "slow")]
            + @"|[\[,]\s*(Ignore|Explicit|Skip)\b" // [Test, Ignore]
            + @"|\.(skip|skipif|todo|xfail)\b" // it.skip or @pytest.mark.xfail
            + @"|\bx(it|test|describe)\(" // xit(
            + @"|#\[ignore"
            + @"|\bskip:\s*true"
            + @"|@Disabled"
    )]
    public static partial Regex Skip();
}
