using System.Buffers.Text;
using System.IO.Compression;

namespace SpecFlowAgent.Core.Text;

/// <summary>
/// The o200k tokens, as one array of bytes with a hash table over it. The tokenizer library makes several objects
/// of each of the 200,000, which takes longer than all the rest of a brief. A test holds the two to the same counts.
/// </summary>
internal sealed class TokenVocabulary
{
    private const string DataTypeName =
        "Microsoft.ML.Tokenizers.O200kBaseTokenizerData, Microsoft.ML.Tokenizers.Data.O200kBase";

    private const int MaxDataBytes = 3 * 1024 * 1024;
    private const int MaxTokens = 200_000;
    private const int SlotCount = 1 << 19;
    private const int EmptySlot = 0;
    private const int NotAToken = int.MaxValue;
    private const uint FnvOffsetBasis = 2166136261;
    private const uint FnvPrime = 16777619;

    // The tokens end to end. Ranks count from 1: rank N lies between boundaries[N - 1] and boundaries[N].
    private readonly byte[] bytes = GC.AllocateUninitializedArray<byte>(MaxDataBytes);
    private readonly List<int> boundaries = new(MaxTokens + 1) { 0 };

    // A token's rank is in the slot that its hash names or, if that was taken, in the next free one.
    private readonly int[] slots = new int[SlotCount];

    public TokenVocabulary()
    {
        using var stream = OpenData();
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        DecodeAndIndex(bytes.AsSpan(0, length));
    }

    /// <summary>
    /// Byte-pair encoding: starting from single bytes, the two neighbours that make the token of the lowest rank are
    /// joined, until none can be.
    /// </summary>
    public int CountTokens(ReadOnlySpan<byte> word)
    {
        if (RankOf(word) != NotAToken)
        {
            return 1;
        }

        // Piece N lies between cuts[N] and cuts[N + 1]; pairRanks[N] is its rank when joined to the next piece.
        var cuts = Enumerable.Range(0, word.Length + 1).ToList();
        var pairRanks = new List<int>(word.Length);
        for (var piece = 0; piece < word.Length; piece++)
        {
            pairRanks.Add(RankOfPair(word, cuts, piece));
        }

        var lowestRank = pairRanks.Min();
        while (lowestRank != NotAToken)
        {
            var joined = pairRanks.IndexOf(lowestRank);
            cuts.RemoveAt(joined + 1);
            pairRanks.RemoveAt(joined + 1);
            pairRanks[joined] = RankOfPair(word, cuts, joined);
            if (joined > 0)
            {
                pairRanks[joined - 1] = RankOfPair(word, cuts, joined - 1);
            }

            lowestRank = pairRanks.Min();
        }

        return pairRanks.Count;
    }

    private static DeflateStream OpenData()
    {
        var assembly = Type.GetType(DataTypeName)?.Assembly;
        var resource = assembly?.GetManifestResourceStream("o200k_base.tiktoken.deflate")
            ?? throw new InvalidOperationException("The o200k data is missing.");
        return new DeflateStream(resource, CompressionMode.Decompress);
    }

    private static int FirstSlot(ReadOnlySpan<byte> token)
    {
        var hash = FnvOffsetBasis;
        foreach (var value in token)
        {
            hash = (hash ^ value) * FnvPrime;
        }

        return (int)(hash % SlotCount);
    }

    /// <summary>
    /// After a header, each line is a token in Base64, in order of rank. A token is shorter than its line, so it is
    /// decoded into the part of the same array that has been read already.
    /// </summary>
    private void DecodeAndIndex(Span<byte> data)
    {
        var lineStart = data.IndexOf((byte)'\n') + 1;
        var lineLength = data[lineStart..].IndexOf((byte)'\n');
        while (lineLength >= 0)
        {
            var line = data.Slice(lineStart, lineLength).TrimEnd((byte)'\r');
            var tokenStart = boundaries[^1];
            Base64.DecodeFromUtf8(line, data[tokenStart..lineStart], out _, out var tokenLength);

            var slot = FirstSlot(data.Slice(tokenStart, tokenLength));
            while (slots[slot] != EmptySlot)
            {
                slot = (slot + 1) % SlotCount;
            }

            slots[slot] = boundaries.Count;
            boundaries.Add(tokenStart + tokenLength);

            lineStart += lineLength + 1;
            lineLength = data[lineStart..].IndexOf((byte)'\n');
        }
    }

    private int RankOfPair(ReadOnlySpan<byte> word, List<int> cuts, int piece)
    {
        var hasNextPiece = piece + 2 < cuts.Count;
        return hasNextPiece ? RankOf(word[cuts[piece]..cuts[piece + 2]]) : NotAToken;
    }

    private int RankOf(ReadOnlySpan<byte> token)
    {
        var slot = FirstSlot(token);
        while (slots[slot] != EmptySlot)
        {
            var rank = slots[slot];
            if (token.SequenceEqual(bytes.AsSpan(boundaries[rank - 1]..boundaries[rank])))
            {
                return rank;
            }

            slot = (slot + 1) % SlotCount;
        }

        return NotAToken;
    }
}
