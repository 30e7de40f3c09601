using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>Finds the statements with which a test can fail on purpose.</summary>
internal static partial class Assertions
{
    /// <summary>
    /// Where each starts and ends, less those that compare only constants, as <c>assert(true)</c> does.
    /// </summary>
    /// <param name="masked">From <see cref="CodeText.Mask"/>.</param>
    public static List<Range> In(string masked)
    {
        var found = new List<Range>();
        var end = 0;
        foreach (Match match in Assertion().Matches(masked))
        {
            if (match.Index < end)
            {
                continue;
            }

            var lineStart = masked.LastIndexOf('\n', match.Index) + 1;
            end = CodeText.EndOfStatement(masked, match.Index);
            if (!ComparesConstants(masked, match.Index, end))
            {
                found.Add(lineStart..end);
            }
        }

        return found;
    }

    /// <summary>Whether a failure is that of an assertion, and not of something that threw.</summary>
    public static bool IsAssertionMessage(string message) => AssertionMessage().IsMatch(message);

    private static bool ComparesConstants(string masked, int start, int end)
    {
        var hasSubject = start > 0 && masked[start - 1] == '.';
        return !hasSubject && OnlyConstants().IsMatch(masked.AsSpan(start, end - start));
    }

    [GeneratedRegex(
        @"\b(self\.)?\w*[Aa]ssert\w*\s*[.(!<]|\bassert\s" // Assert.Equal(, self.assertEqual(, assert_eq!, assert x
            + @"|\b([Ee]xpect(?!ed)|[Ss]hould|[Vv]erify)\w*\s*[.(<]|\.(Must\w*|Received\w*|DidNotReceive\w*)\("
            + @"|\b(require\.\w+|raises|warns|fail|(deep|not)?([Ss]trict)?[Ee]qual|ok|throws|rejects)\("
            + @"|\bt\.(is|not\w*|true|false|truthy|falsy|same|like|regex|match|snapshot|throws\w+|strict\w+)\("
            + @"|(?<!\bfmt)\.(Errorf|Fatalf?|Fail|FailNow)\(|\.Error\((?!\))|\bis\.\w+\(" // Go
            + @"|\b(throw|raise)\s|ExpectedException|ExpectedResult|should_panic"
    )]
    private static partial Regex Assertion();

    [GeneratedRegex(
        @"^(?!.*\b[Ff]ail)(self\.|t\.)?\w+(\.\w+|[\s\d(),=!<>+*-]|\b(true|True|null|None|undefined|is)\b)*$",
        RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex OnlyConstants();

    [GeneratedRegex(@"^\W*(Assert\.|assert |AssertionError|(Error: )?expect\(|Expected\b|Failed: DID NOT|Shouldly)")]
    private static partial Regex AssertionMessage();
}
