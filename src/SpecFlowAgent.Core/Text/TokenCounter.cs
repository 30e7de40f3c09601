using System.Text;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Counts a language model's tokens, as the o200k encoding does.</summary>
internal static partial class TokenCounter
{
    // Encoding is quadratic in a word's length, so a longer run of one kind of character is counted in pieces.
    private const int MaxWordLength = 1000;

    // A token is at least one byte, so this is also the most tokens that one character can take.
    private const int MaxBytesPerChar = 3;

    // Looking no further ahead than this keeps a split linear in the length of the text.
    private const long WindowCharsPerToken = 12;

    private const string Upper = @"[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]";
    private const string Lower = @"[\p{Ll}\p{Lm}\p{Lo}\p{M}]";
    private const string Lead = @"[^\r\n\p{L}\p{N}]?";
    private const string Contraction = "(?i:'s|'t|'re|'ve|'m|'ll|'d)?";

    private static readonly Lazy<TokenVocabulary> O200k = new(() => new TokenVocabulary());

    public static int Count(string text) => TakeWords(text, int.MaxValue).Tokens;

    /// <summary>A token is at least one byte, so a short text fits without the vocabulary being loaded.</summary>
    public static bool FitsBudget(string text, int budget) =>
        Encoding.UTF8.GetByteCount(text) <= budget || Count(text) <= budget;

    /// <summary>Cuts text into parts of at most <paramref name="budget"/> tokens, between lines where it can.</summary>
    public static List<string> Split(string text, int budget)
    {
        var parts = new List<string>();
        var start = 0;
        while (start < text.Length)
        {
            var length = LengthOfFirstPart(text.AsSpan(start), budget);
            parts.Add(text.Substring(start, length));
            start += length;
        }

        return parts;
    }

    private static int LengthOfFirstPart(ReadOnlySpan<char> text, int budget)
    {
        var windowLength = (int)Math.Min(text.Length, budget * WindowCharsPerToken);
        var length = TakeWords(text[..windowLength], budget).Length;
        if (length == 0)
        {
            // Not even one word fits, so it is cut after as many characters as are sure to.
            length = Math.Clamp((budget / MaxBytesPerChar) - 1, 1, windowLength);
        }

        if (length == text.Length)
        {
            return length;
        }

        var lastLineBreak = text[..length].LastIndexOf('\n');
        if (lastLineBreak > 0)
        {
            return lastLineBreak + 1;
        }

        return char.IsHighSurrogate(text[length - 1]) ? length + 1 : length;
    }

    /// <summary>Measures as many whole words as fit the budget.</summary>
    private static (int Length, int Tokens) TakeWords(ReadOnlySpan<char> text, int budget)
    {
        var vocabulary = O200k.Value;
        Span<byte> buffer = stackalloc byte[MaxWordLength * MaxBytesPerChar];
        var length = 0;
        var tokens = 0;
        foreach (var word in Word().EnumerateMatches(text))
        {
            var wordEnd = word.Index + word.Length;
            while (length < wordEnd)
            {
                var piece = text[length..Math.Min(wordEnd, length + MaxWordLength)];
                var byteCount = Encoding.UTF8.GetBytes(piece, buffer);
                var cost = vocabulary.CountTokens(buffer[..byteCount]);
                if (cost > budget - tokens)
                {
                    return (length, tokens);
                }

                length += piece.Length;
                tokens += cost;
            }
        }

        return (length, tokens);
    }

    // How o200k cuts text into words. No token reaches across two of them.
    [GeneratedRegex(
        $"{Lead}{Upper}*{Lower}+{Contraction}" // " Hello", " don't"
            + $"|{Lead}{Upper}+{Lower}*{Contraction}" // " JSON"
            + @"|\p{N}{1,3}" // up to three digits
            + @"| ?[^\s\p{L}\p{N}]+[\r\n/]*" // punctuation
            + @"|\s*[\r\n]+" // line breaks
            + @"|\s+(?!\S)" // spaces, but for the one that leads the next word
            + @"|\s+"
    )]
    private static partial Regex Word();
}
