using System.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>A file's text and how it was saved, so that an edit writes it back the same way.</summary>
internal sealed record TextFile(string Path, string Text, Encoding Encoding, bool HasBom)
{
    public const int MaxBytes = 16 * BytesPerMegabyte;

    private const int BytesPerMegabyte = 1024 * 1024;

    public bool IsUtf8 => Encoding is UTF8Encoding;

    /// <summary>Whether it is in a code page, such as Windows-1252, and not in Unicode.</summary>
    public bool IsLegacyCodePage => Encoding.IsSingleByte;

    /// <summary>A file that has never been saved. It will be UTF-8 without a byte-order mark.</summary>
    public static TextFile New(string path, string text) => new(path, text, TextEncodings.StrictUtf8, HasBom: false);

    public static TextFile Decode(string path, ReadOnlySpan<byte> bytes)
    {
        if (TryDecode(path, bytes) is { } file)
        {
            return file;
        }

        throw SpecException.Unreadable(
            "encoding",
            "This is binary or damaged, not text.",
            "Restore it from git, or save it again as UTF-8.",
            path,
            line: 1
        );
    }

    /// <summary>Null if the bytes are binary or damaged.</summary>
    public static TextFile? TryDecode(string path, ReadOnlySpan<byte> bytes)
    {
        var (encoding, bomLength) = TextEncodings.Detect(bytes);
        try
        {
            var text = encoding.GetString(bytes[bomLength..]);
            var isBinary = text.Contains('\0', StringComparison.Ordinal);
            return isBinary ? null : new TextFile(path, text, encoding, HasBom: bomLength > 0);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>Reads a file that the user named, which may lie outside the project, or be a pipe.</summary>
    /// <param name="fullPath">Where it is.</param>
    /// <param name="shownAs">What messages call it.</param>
    public static TextFile Load(string fullPath, string shownAs) =>
        Decode(shownAs, ReadBytes(fullPath, shownAs, mayBePipe: true));

    /// <summary>Opens a file for reading, also while another program is writing it.</summary>
    public static FileStream OpenShared(string fullPath, string shownAs)
    {
        const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
        return BusyFiles.Retry(shownAs, () =>
            new FileStream(fullPath, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0)
        );
    }

    public static byte[] ReadBytes(string fullPath, string shownAs, bool mayBePipe = false)
    {
        try
        {
            using var stream = OpenShared(fullPath, shownAs);
            if (mayBePipe && !stream.CanSeek)
            {
                return LimitedRead.ToEnd(stream, MaxBytes) ?? throw TooLarge(shownAs, MaxBytes);
            }

            if (stream.Length > MaxBytes)
            {
                throw TooLarge(shownAs, stream.Length);
            }

            // Reading the stated length, not to the end, keeps a link to an endless device from hanging the command.
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            var isMissing = error is FileNotFoundException or DirectoryNotFoundException;
            var cause = isMissing ? "There is no such file." : $"It cannot be read: {error.Message}";
            var fix = error is FileBusyException ? FileBusyException.Hint : "Check the path and its permissions.";
            throw SpecException.Unreadable("unreadable", cause, fix, shownAs);
        }
    }

    public byte[] Encode()
    {
        try
        {
            var bytes = Encoding.GetBytes(Text);
            return HasBom ? [.. Encoding.Preamble, .. bytes] : bytes;
        }
        catch (EncoderFallbackException)
        {
            // New text that the old code page cannot hold moves the file to UTF-8 instead of becoming "?".
            return Encoding.UTF8.GetBytes(Text);
        }
    }

    private static SpecException TooLarge(string shownAs, long length) =>
        SpecException.Unreadable(
            "too-large",
            $"The file has {length / BytesPerMegabyte} MB or more; the limit is 16 MB.",
            "Split it, or move its bulk to a file that spec does not read.",
            shownAs,
            line: 1
        );
}
