using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>Reads the literals that a Python file assigns. Nothing is evaluated: any other value is passed over and counted.</summary>
internal sealed partial class PythonLiteralReader(TextFile file, SkipLog skips)
{
    private const int MaxDepth = 50;

    private readonly string text = SourceText.WithLf(file.Text);
    private int at;

    public List<PythonScope> Read()
    {
        List<PythonScope> scopes = [new("", [])];
        int? bodyIndent = 0;
        while (at < text.Length)
        {
            var line = Take(Statement());
            var (indent, start) = (line.Groups["indent"].Length, at);
            if (at < text.Length && (text[at] is not ('\n' or '#') || line.Groups["name"].Success))
            {
                bodyIndent =
                    indent == 0
                        ? line.Groups["class"].Success
                            ? null
                            : 0
                        : bodyIndent ?? indent;
                scopes.AddRange(
                    indent == 0 && line.Groups["class"].Success ? [new(line.Groups["class"].Value, [])] : []
                );
            }

            if (line.Groups["name"].Success && indent == bodyIndent)
            {
                if (TryValue(0, out var value) && Take(LineEnd()).Success)
                {
                    scopes[indent == 0 ? 0 : ^1].Values[line.Groups["name"].Value] = value;
                    continue;
                }

                skips.Add("a value that is code, not a literal");
            }

            SkipStatement(start);
        }

        return scopes;
    }

    private Match Take(Regex pattern)
    {
        var match = pattern.Match(text, at);
        at += match.Length;
        return match;
    }

    private void SkipStatement(int start)
    {
        var depth = 0;
        for (at = start; at < text.Length && (text[at] != '\n' || depth > 0); )
        {
            if (!Take(StringOrComment()).Success)
            {
                depth += text[at] switch
                {
                    '(' or '[' or '{' => 1,
                    ')' or ']' or '}' => -1,
                    '"' or '\'' => throw CutOff(at),
                    _ => 0,
                };
                at++;
            }
        }

        at += depth > 0 ? throw CutOff(start) : 1;
    }

    private SpecException CutOff(int where) =>
        SpecException.Unreadable(
            "cut-off",
            "The string or bracket that opens here is never closed.",
            "Copy or export the file again, whole.",
            file.Path,
            new SourceText(text).LineAt(where)
        );

    private bool TryValue(int depth, out JsonNode? value)
    {
        value = null;
        if (Take(Strings(depth > 0)) is { Success: true } strings)
        {
            // Adjacent strings are one.
            value = string.Concat(
                strings
                    .Groups["body"]
                    .Captures.Zip(strings.Groups["raw"].Captures, (body, raw) =>
                        raw.Length > 0 ? body.Value : Escape().Replace(body.Value, Unescaped)
                    )
            );
            return true;
        }

        if (Take(Scalar()) is { Success: true } scalar)
        {
            value = scalar.Value == "None" ? null : scalar.Value;
            return true;
        }

        return depth < MaxDepth
            && at < text.Length
            && "([{".IndexOf(text[at], StringComparison.Ordinal) is >= 0 and var bracket
            && TryItems(depth + 1, ")]}"[bracket], out value);
    }

    private bool TryItems(int depth, char close, out JsonNode? value)
    {
        var (items, members, hasComma) = (new List<JsonNode?>(), new JsonObject(), false);
        value = null;
        for (at++; !Skip(close); hasComma |= Skip(','))
        {
            if (!TryValue(depth, out var item))
            {
                return false;
            }

            if (!Skip(':'))
            {
                items.Add(item);
            }
            else if (Take(Gap()).Success && TryValue(depth, out var member))
            {
                members[item?.ToString() ?? ""] = member;
            }
            else
            {
                return false;
            }
        }

        value =
            close == '}' && items.Count == 0 ? members
            : close == ')' && !hasComma && items.Count == 1 ? items[0]
            : new JsonArray([.. items]);
        return true;
    }

    private bool Skip(char wanted)
    {
        Take(Gap());
        var isThere = at < text.Length && text[at] == wanted;
        at += isThere ? 1 : 0;
        return isThere;
    }

    private static string Unescaped(Match escape) =>
        escape.Value[1] switch
        {
            'n' => "\n",
            't' => "\t",
            'r' or '\n' => "",
            'x' or 'u' or 'U' when escape.Length > 2 => (
                Rune.TryCreate(uint.Parse(escape.ValueSpan[2..], NumberStyles.HexNumber), out var rune)
                    ? rune
                    : Rune.ReplacementChar
            ).ToString(),
            '\\' or '"' or '\'' => escape.Value[1..],
            _ => escape.Value,
        };

    private static Regex Strings(bool isInBrackets) => isInBrackets ? StringsOverLines() : StringsInLine();

    private const string OneString =
        "(?<raw>[rR]?)[uU]?(?>(?<q>\"\"\"|''')(?<body>(?>(?!\\k<q>)[^\\\\]|\\\\[\\s\\S])*)\\k<q>|(?!\"\"\"|''')(?<q>[\"'])(?<body>(?>(?!\\k<q>)[^\\\\\\n]|\\\\[\\s\\S])*)\\k<q>)";

    [GeneratedRegex($@"\G({OneString}(?>\s|#.*)*)+")]
    private static partial Regex StringsOverLines();

    [GeneratedRegex($@"\G({OneString}(?>[ \t]|\\\n)*)+")]
    private static partial Regex StringsInLine();

    [GeneratedRegex($@"\G({OneString}|#.*)")]
    private static partial Regex StringOrComment();

    [GeneratedRegex(@"\G(?<indent>[ \t]*)(class\s+(?<class>\w+)|(?<name>\w+)[ \t]*(:[^=\n]+)?=(?!=)[ \t]*)?")]
    private static partial Regex Statement();

    [GeneratedRegex(@"\G(None|True|False|-?[0-9][0-9_.eE+-]*)\b")]
    private static partial Regex Scalar();

    [GeneratedRegex(@"\G(?>\s|#.*)*")]
    private static partial Regex Gap();

    [GeneratedRegex(@"\G[ \t]*(#.*)?(\n|\z)")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[\s\S])")]
    private static partial Regex Escape();
}
