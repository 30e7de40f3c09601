using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>Tells the strings and comments of source text from its code, well enough to compare tests.</summary>
internal static partial class CodeText
{
    public static bool IsPython(string path) => path.EndsWith(".py", StringComparison.Ordinal);

    /// <summary>The text with spaces for its comments and for what is inside its strings. Every offset stays.</summary>
    public static string Mask(string path, string text) => PatternFor(path).Replace(text, MaskOne);

    public static string WithoutComments(string path, string text) =>
        PatternFor(path).Replace(text, match => match.Groups["comment"].Success ? Blank(match.Value) : match.Value);

    /// <summary>What is inside each string, and each number and boolean.</summary>
    public static IEnumerable<string> Literals(string path, string text)
    {
        var strings = PatternFor(path).Matches(text).Where(match => !match.Groups["comment"].Success);
        var others = PlainLiteral().Matches(Mask(path, text));
        return strings
            .Select(match => match.Value.Trim('"', '\'', '`', '@'))
            .Concat(others.Select(match => match.Value));
    }

    public static HashSet<string> Identifiers(string text) =>
        [.. Identifier().Matches(text).Select(word => word.Value)];

    /// <summary>
    /// The end of the first line, from an offset on, after which no bracket is open and the code does not go on.
    /// </summary>
    public static int EndOfStatement(string masked, int start)
    {
        var depth = 0;
        for (var index = start; index < masked.Length; index++)
        {
            depth += masked[index] switch
            {
                '(' or '[' or '{' => 1,
                ')' or ']' or '}' => -1,
                _ => 0,
            };
            var isEnd = masked[index] == ';' || (masked[index] == '\n' && !GoesOn().IsMatch(masked, index));
            if (depth < 0 || (depth == 0 && isEnd))
            {
                return index;
            }
        }

        return masked.Length;
    }

    private static Regex PatternFor(string path) => IsPython(path) ? InPython() : InBraceLanguages();

    private static string MaskOne(Match match) =>
        match.Groups["comment"].Success ? Blank(match.Value) : $" {Blank(match.Value[1..^1])} ";

    private static string Blank(string text) => string.Concat(text.Select(character => character == '\n' ? '\n' : ' '));

    [GeneratedRegex(
        @"(?<comment>//.*|/\*[\s\S]*?(\*/|\z))"
            + @"|""""""[\s\S]*?""""""|@""([^""]|"""")*"""
            + @"|""(\\.|[^""\\\n])*""|'(\\.|[^'\\\n])*'|`(\\`(?![,)\s;])|[^`])*`"
    )]
    private static partial Regex InBraceLanguages();

    [GeneratedRegex(@"(?<comment>#.*)|""""""[\s\S]*?""""""|'{3}[\s\S]*?'{3}|""(\\.|[^""\\\n])*""|'(\\.|[^'\\\n])*'")]
    private static partial Regex InPython();

    [GeneratedRegex(@"(?<![\w.])-?\d+(\.\d+)?|\b(true|false|True|False)\b")]
    private static partial Regex PlainLiteral();

    [GeneratedRegex(@"[\p{L}_$][\w$]*")]
    private static partial Regex Identifier();

    // A line break before a brace, a dot or an arrow, or after an arrow.
    [GeneratedRegex(@"\G(\s*([{.]|=>|where\b|throws\b)|(?<=(=>|\\) *))")]
    private static partial Regex GoesOn();
}
