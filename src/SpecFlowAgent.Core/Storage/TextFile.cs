using System.Text;
using System.Text.Unicode;

namespace SpecFlowAgent.Core.Storage;

/// <summary>The one decoder. It remembers how a file was saved, so that an edit writes it back the same way.</summary>
internal sealed record TextFile(string Path, string Text, Encoding Encoding, bool HasBom)
{
    public const int MaxBytes = 16 * 1024 * 1024;

    private static readonly Encoding Utf8Strict = new UTF8Encoding(true, true);

    // UTF-32 comes first because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    public bool IsUtf8 => Encoding is UTF8Encoding;

    public bool IsLegacy => Encoding.IsSingleByte;

    private static Encoding Windows1252 =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            1252,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        ) ?? Encoding.Latin1;

    public static TextFile New(string path, string text) => new(path, text, Utf8Strict, false);

    public static TextFile Decode(string path, ReadOnlySpan<byte> bytes) =>
        TryDecode(path, bytes)
        ?? throw SpecException.Unreadable(
            "encoding",
            "This is binary or damaged, not text.",
            "Restore it from git, or save it again as UTF-8.",
            path,
            1
        );

    public static TextFile? TryDecode(string path, ReadOnlySpan<byte> bytes)
    {
        var (encoding, bom) = Detect(bytes);
        try
        {
            var text = encoding.GetString(bytes[bom..]);
            return text.Contains('\0', StringComparison.Ordinal) ? null : new TextFile(path, text, encoding, bom > 0);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>Reads a file that the user named, which may lie outside the project.</summary>
    public static TextFile Load(string fullPath, string shownAs) => Decode(shownAs, ReadBytes(fullPath, shownAs));

    public static byte[] ReadBytes(string fullPath, string shownAs)
    {
        try
        {
            // Reading the stated length, not to the end, keeps a link to an endless device from hanging the command.
            using var stream = new FileStream(
                fullPath,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                0
            );
            if (stream.Length > MaxBytes)
            {
                throw SpecException.Unreadable(
                    "too-large",
                    $"The file has {stream.Length / (1024 * 1024)} MB; the limit is 16 MB.",
                    "Split it, or move its bulk to a file that spec does not read.",
                    shownAs,
                    1
                );
            }

            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException
                ? "There is no such file."
                : $"It cannot be read: {error.Message}";
            throw SpecException.Unreadable("unreadable", cause, "Check the path and its permissions.", shownAs);
        }
    }

    public byte[] Encode()
    {
        try
        {
            return [.. HasBom ? Encoding.Preamble : [], .. Encoding.GetBytes(Text)];
        }
        catch (EncoderFallbackException)
        {
            // New text that the old code page cannot hold moves the file to UTF-8 instead of becoming "?".
            return Encoding.UTF8.GetBytes(Text);
        }
    }

    public static (Encoding Encoding, int BomLength) Detect(ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith(Utf8Strict.Preamble))
        {
            return (Utf8Strict, 3);
        }

        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return (encoding, encoding.Preamble.Length);
            }
        }

        return bytes switch
        {
            [> 0 and < 128, 0, ..] when bytes.Length % 2 == 0 => (Marked[2], 0),
            [0, > 0 and < 128, ..] when bytes.Length % 2 == 0 => (Marked[3], 0),
            _ => (Utf8.IsValid(bytes) ? Utf8Strict : Windows1252, 0),
        };
    }
}
