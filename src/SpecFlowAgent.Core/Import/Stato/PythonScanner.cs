using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>A position in a Python file, which moves forward over tokens, space and whole statements.</summary>
internal sealed partial class PythonScanner(TextFile file)
{
    /// <summary>One string literal: its prefix, and then a body in triple quotes or in single ones.</summary>
    public const string StringPattern =
        "(?<raw>[rR]?)[uU]?"
        + "(?>(?<q>\"\"\"|''')"
        + @"(?<body>(?>(?!\k<q>)[^\\]|\\[\s\S])*)\k<q>"
        + "|(?!\"\"\"|''')(?<q>[\"'])"
        + @"(?<body>(?>(?!\k<q>)[^\\\n]|\\[\s\S])*)\k<q>)";

    private readonly string text = SourceText.ToLf(file.Text);

    public int Position { get; private set; }

    public bool IsAtEnd => Position >= text.Length;

    public char Current => text[Position];

    /// <summary>Matches a pattern that starts with <c>\G</c>, and moves past the match if there is one.</summary>
    public Match Take(Regex pattern)
    {
        var match = pattern.Match(text, Position);
        Position += match.Length;
        return match;
    }

    /// <summary>Moves past the character if it is the very next one.</summary>
    public bool TryTake(char wanted)
    {
        if (IsAtEnd || Current != wanted)
        {
            return false;
        }

        Position++;
        return true;
    }

    public void SkipSpaceAndComments() => Take(SpaceAndComments());

    /// <summary>Goes back to <paramref name="start"/>, and then past the first line break outside brackets.</summary>
    public void SkipStatementFrom(int start)
    {
        Position = start;
        var openBrackets = 0;
        while (!IsAtEnd && (Current != '\n' || openBrackets > 0))
        {
            if (Take(StringOrComment()).Success)
            {
                continue;
            }

            if (Current is '"' or '\'')
            {
                throw NeverClosed(Position);
            }

            openBrackets += BracketBalance(Current);
            Position++;
        }

        if (openBrackets > 0)
        {
            throw NeverClosed(start);
        }

        Position++;
    }

    private static int BracketBalance(char c) =>
        c switch
        {
            '(' or '[' or '{' => 1,
            ')' or ']' or '}' => -1,
            _ => 0,
        };

    private SpecException NeverClosed(int position) =>
        SpecException.Unreadable(
            "cut-off",
            "The string or bracket that opens here is never closed.",
            "Copy or export the file again, whole.",
            file.Path,
            line: new SourceText(text).LineNumberAt(position)
        );

    [GeneratedRegex($@"\G({StringPattern}|#.*)")]
    private static partial Regex StringOrComment();

    [GeneratedRegex(@"\G(?>\s|#.*)*")]
    private static partial Regex SpaceAndComments();
}
