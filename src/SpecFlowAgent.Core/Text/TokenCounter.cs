using System.Text;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Counts tokens as the o200k encoding does.</summary>
internal static partial class TokenCounter
{
    // Joining is quadratic in a word's length, so a longer run of one kind of character is counted in pieces.
    private const int LongestWord = 1000;
    private const string Upper = @"[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]";
    private const string Lower = @"[\p{Ll}\p{Lm}\p{Lo}\p{M}]";
    private const string Lead = @"[^\r\n\p{L}\p{N}]?";
    private const string Contraction = "(?i:'s|'t|'re|'ve|'m|'ll|'d)?";

    private static readonly Lazy<TokenVocabulary> O200k = new(() => new());

    public static int Count(string text) => Take(text, int.MaxValue).Tokens;

    /// <summary>A token is at least one byte, so a short text fits without the vocabulary being loaded.</summary>
    public static bool Fit(string text, int budget) =>
        Encoding.UTF8.GetByteCount(text) <= budget || Count(text) <= budget;

    /// <summary>Cuts text into parts of at most <paramref name="budget"/> tokens, between lines where it can.</summary>
    public static List<string> Split(string text, int budget)
    {
        var parts = new List<string>();
        for (var at = 0; at < text.Length; )
        {
            // The window keeps the work linear in the length of the text. A character is at most three tokens.
            var window = text.AsSpan(at, (int)Math.Min(text.Length - at, budget * 12L));
            var length = Take(window, budget).Length is > 0 and var fitting
                ? fitting
                : Math.Clamp((budget / 3) - 1, 1, window.Length);
            length =
                at + length < text.Length && window[..length].LastIndexOf('\n') is > 0 and var end ? end + 1 : length;
            length += char.IsHighSurrogate(text[at + length - 1]) && at + length < text.Length ? 1 : 0;
            parts.Add(text.Substring(at, length));
            at += length;
        }

        return parts;
    }

    /// <summary>As many whole words as fit.</summary>
    private static (int Length, int Tokens) Take(ReadOnlySpan<char> text, int budget)
    {
        var (vocabulary, length, tokens) = (O200k.Value, 0, 0);
        Span<byte> buffer = stackalloc byte[LongestWord * 3];
        foreach (var word in Word().EnumerateMatches(text))
        {
            for (var end = word.Index + word.Length; length < end; )
            {
                var piece = text[length..Math.Min(end, length + LongestWord)];
                var cost = vocabulary.Count(buffer[..Encoding.UTF8.GetBytes(piece, buffer)]);
                if (cost > budget - tokens)
                {
                    return (length, tokens);
                }

                (length, tokens) = (length + piece.Length, tokens + cost);
            }
        }

        return (length, tokens);
    }

    [GeneratedRegex(
        $@"{Lead}{Upper}*{Lower}+{Contraction}|{Lead}{Upper}+{Lower}*{Contraction}|\p{{N}}{{1,3}}| ?[^\s\p{{L}}\p{{N}}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+"
    )]
    private static partial Regex Word();
}
