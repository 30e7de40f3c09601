using System.Buffers.Text;
using System.IO.Compression;

namespace SpecFlowAgent.Core.Text;

/// <summary>
/// The o200k tokens, as one array of bytes with a hash table over it. The tokenizer library makes several objects
/// of each of the 200,000, which takes longer than all the rest of a brief. A test holds the two to the same counts.
/// </summary>
internal sealed class TokenVocabulary
{
    private const int Slots = 1 << 19;

    private readonly byte[] bytes = GC.AllocateUninitializedArray<byte>(3 * 1024 * 1024);
    private readonly List<int> starts = new(200_001) { 0 };
    private readonly int[] table = new int[Slots];

    public TokenVocabulary()
    {
        var data = Type.GetType(
                "Microsoft.ML.Tokenizers.O200kBaseTokenizerData, Microsoft.ML.Tokenizers.Data.O200kBase"
            )
            ?.Assembly.GetManifestResourceStream("o200k_base.tiktoken.deflate");
        using var stream = new DeflateStream(
            data ?? throw new InvalidOperationException("The o200k data is missing."),
            CompressionMode.Decompress
        );
        var text = bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));

        // After a header, each line is a token in Base64, in order of rank. Decoded tokens are shorter, so they move up in place.
        for (
            var at = text.IndexOf((byte)'\n') + 1;
            text[at..].IndexOf((byte)'\n') is >= 0 and var length;
            at += length + 1
        )
        {
            Base64.DecodeFromUtf8(
                text.Slice(at, length).TrimEnd((byte)'\r'),
                text[starts[^1]..at],
                out _,
                out var size
            );
            var slot = FirstSlot(text.Slice(starts[^1], size));
            while (table[slot] != 0)
            {
                slot = (slot + 1) % Slots;
            }

            table[slot] = starts.Count;
            starts.Add(starts[^1] + size);
        }
    }

    /// <summary>Byte-pair encoding: the two neighbours that make the token of the lowest rank are joined, until none can be.</summary>
    public int Count(ReadOnlySpan<byte> word)
    {
        if (RankOf(word) != int.MaxValue)
        {
            return 1;
        }

        var cuts = Enumerable.Range(0, word.Length + 1).ToList();
        var ranks = new List<int>(word.Length);
        for (var index = 0; index < word.Length; index++)
        {
            ranks.Add(PairAt(word, cuts, index));
        }

        while (ranks.Min() is var best and not int.MaxValue)
        {
            var index = ranks.IndexOf(best);
            cuts.RemoveAt(index + 1);
            ranks.RemoveAt(index + 1);
            ranks[index] = PairAt(word, cuts, index);
            ranks[Math.Max(0, index - 1)] = PairAt(word, cuts, Math.Max(0, index - 1));
        }

        return ranks.Count;
    }

    private static int FirstSlot(ReadOnlySpan<byte> token)
    {
        var hash = 2166136261;
        foreach (var each in token)
        {
            hash = (hash ^ each) * 16777619;
        }

        return (int)(hash % Slots);
    }

    private int PairAt(ReadOnlySpan<byte> word, List<int> cuts, int index) =>
        index + 2 < cuts.Count ? RankOf(word[cuts[index]..cuts[index + 2]]) : int.MaxValue;

    private int RankOf(ReadOnlySpan<byte> token)
    {
        for (var slot = FirstSlot(token); table[slot] is > 0 and var rank; slot = (slot + 1) % Slots)
        {
            if (token.SequenceEqual(bytes.AsSpan(starts[rank - 1]..starts[rank])))
            {
                return rank;
            }
        }

        return int.MaxValue;
    }
}
