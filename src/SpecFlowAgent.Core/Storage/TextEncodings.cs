using System.Text;
using System.Text.Unicode;

namespace SpecFlowAgent.Core.Storage;

/// <summary>Tells from a file's bytes how it is encoded. These encodings throw on what they cannot convert.</summary>
internal static class TextEncodings
{
    public static readonly Encoding StrictUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );

    private static readonly Encoding Utf16LittleEndian = CreateUtf16(bigEndian: false);
    private static readonly Encoding Utf16BigEndian = CreateUtf16(bigEndian: true);

    // UTF-32 comes before UTF-16, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] EncodingsWithBom =
    [
        StrictUtf8,
        CreateUtf32(bigEndian: false),
        CreateUtf32(bigEndian: true),
        Utf16LittleEndian,
        Utf16BigEndian,
    ];

    public static DetectedEncoding Detect(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in EncodingsWithBom)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return new DetectedEncoding(encoding, encoding.Preamble.Length);
            }
        }

        return new DetectedEncoding(GuessWithoutBom(bytes), BomLength: 0);
    }

    private static Encoding GuessWithoutBom(ReadOnlySpan<byte> bytes)
    {
        // In UTF-16, an ASCII character has a zero byte after it or before it.
        if (bytes.Length >= 2 && bytes.Length % 2 == 0)
        {
            if (IsAsciiCharacter(bytes[0]) && bytes[1] == 0)
            {
                return Utf16LittleEndian;
            }

            if (bytes[0] == 0 && IsAsciiCharacter(bytes[1]))
            {
                return Utf16BigEndian;
            }
        }

        return Utf8.IsValid(bytes) ? StrictUtf8 : CreateWindows1252();
    }

    private static bool IsAsciiCharacter(byte value) => value != 0 && Ascii.IsValid(value);

    private static UnicodeEncoding CreateUtf16(bool bigEndian) =>
        new(bigEndian, byteOrderMark: true, throwOnInvalidBytes: true);

    private static UTF32Encoding CreateUtf32(bool bigEndian) =>
        new(bigEndian, byteOrderMark: true, throwOnInvalidCharacters: true);

    private static Encoding CreateWindows1252()
    {
        var provider = CodePagesEncodingProvider.Instance;
        var encoding = provider.GetEncoding(1252, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        return encoding ?? Encoding.Latin1;
    }
}
