using System.Text;
using Microsoft.ML.Tokenizers;

namespace SpecFlowAgent.Core.Text;

/// <summary>Counts tokens as the o200k encoding does.</summary>
internal static class Tokens
{
    private static readonly Lazy<Tokenizer> O200k = new(() => TiktokenTokenizer.CreateForEncoding("o200k_base"));

    public static int Count(string text) => O200k.Value.CountTokens(text);

    /// <summary>A token is at least one byte, so a short text fits without the vocabulary being loaded.</summary>
    public static bool Fit(string text, int budget) => Encoding.UTF8.GetByteCount(text) <= budget || Count(text) <= budget;

    /// <summary>Cuts text into parts of at most <paramref name="budget"/> tokens, between lines where it can.</summary>
    public static List<string> Split(string text, int budget)
    {
        var parts = new List<string>();
        for (var at = 0; at < text.Length;)
        {
            // The window keeps the work linear in the length of the text.
            var window = text.AsSpan(at, (int)Math.Min(text.Length - at, budget * 12L));
            var length = Math.Max(1, O200k.Value.GetIndexByTokenCount(window, budget, out _, out _));
            length = at + length < text.Length && window[..length].LastIndexOf('\n') is > 0 and var end ? end + 1 : length;
            length += char.IsHighSurrogate(text[at + length - 1]) && at + length < text.Length ? 1 : 0;
            parts.Add(text.Substring(at, length));
            at += length;
        }

        return parts;
    }
}
