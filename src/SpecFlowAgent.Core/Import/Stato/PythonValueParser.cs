using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>
/// Parses one Python literal into JSON. Numbers and booleans become strings, and tuples and sets lists.
/// </summary>
internal sealed partial class PythonValueParser(PythonScanner scanner)
{
    private const int MaxDepth = 50;

    private static readonly (char Open, char Close)[] Brackets = [('(', ')'), ('[', ']'), ('{', '}')];

    /// <summary>
    /// False if what stands at the scanner's position is not a literal. <c>None</c> is a literal, and null.
    /// </summary>
    public bool TryParse(out JsonNode? value) => TryParse(depth: 0, out value);

    /// <summary>Adjacent strings are one.</summary>
    private static string JoinStrings(Match strings)
    {
        var text = new StringBuilder();
        foreach (var (body, rawPrefix) in strings.Groups["body"].Captures.Zip(strings.Groups["raw"].Captures))
        {
            var isRaw = rawPrefix.Length > 0;
            text.Append(isRaw ? body.Value : Escape().Replace(body.Value, Unescape));
        }

        return text.ToString();
    }

    private static string Unescape(Match escape) =>
        escape.Value[1] switch
        {
            'n' => "\n",
            't' => "\t",
            'r' or '\n' => "",
            'x' or 'u' or 'U' when escape.Length > 2 => FromCodePoint(escape.ValueSpan[2..]),
            '\\' or '"' or '\'' => escape.Value[1..],
            _ => escape.Value,
        };

    private static string FromCodePoint(ReadOnlySpan<char> hexDigits)
    {
        var codePoint = uint.Parse(hexDigits, NumberStyles.HexNumber);
        return Rune.TryCreate(codePoint, out var rune) ? rune.ToString() : Rune.ReplacementChar.ToString();
    }

    private bool TryParse(int depth, out JsonNode? value)
    {
        var strings = scanner.Take(depth > 0 ? StringsOverLines() : StringsInLine());
        if (strings.Success)
        {
            value = JoinStrings(strings);
            return true;
        }

        var scalar = scanner.Take(Scalar());
        if (scalar.Success)
        {
            value = scalar.Value == "None" ? null : scalar.Value;
            return true;
        }

        foreach (var (open, close) in Brackets)
        {
            if (depth < MaxDepth && scanner.TryTake(open))
            {
                return TryParseCollection(depth + 1, close, out value);
            }
        }

        value = null;
        return false;
    }

    private bool TryParseCollection(int depth, char close, out JsonNode? value)
    {
        List<JsonNode?> items = [];
        var members = new JsonObject();
        var hasComma = false;
        while (!TryTakePunctuation(close))
        {
            if (!TryParseEntry(depth, items, members))
            {
                value = null;
                return false;
            }

            hasComma |= TryTakePunctuation(',');
        }

        value = (close, items.Count) switch
        {
            ('}', 0) => members,
            (')', 1) when !hasComma => items[0], // Only a value in parentheses, not a tuple.
            _ => new JsonArray([.. items]),
        };
        return true;
    }

    /// <summary>Adds a value to the items, or a <c>key: value</c> pair to the members.</summary>
    private bool TryParseEntry(int depth, List<JsonNode?> items, JsonObject members)
    {
        if (!TryParse(depth, out var itemOrKey))
        {
            return false;
        }

        if (!TryTakePunctuation(':'))
        {
            items.Add(itemOrKey);
            return true;
        }

        scanner.SkipSpaceAndComments();
        if (!TryParse(depth, out var member))
        {
            return false;
        }

        members[itemOrKey?.ToString() ?? ""] = member;
        return true;
    }

    private bool TryTakePunctuation(char wanted)
    {
        scanner.SkipSpaceAndComments();
        return scanner.TryTake(wanted);
    }

    // Within brackets, adjacent strings may have line breaks and comments between them.
    [GeneratedRegex($@"\G({PythonScanner.StringPattern}(?>\s|#.*)*)+")]
    private static partial Regex StringsOverLines();

    [GeneratedRegex($@"\G({PythonScanner.StringPattern}(?>[ \t]|\\\n)*)+")]
    private static partial Regex StringsInLine();

    [GeneratedRegex(@"\G(None|True|False|-?[0-9][0-9_.eE+-]*)\b")]
    private static partial Regex Scalar();

    [GeneratedRegex(@"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[\s\S])")]
    private static partial Regex Escape();
}
