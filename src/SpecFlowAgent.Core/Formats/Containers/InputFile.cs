using System.Text;
using SpecFlowAgent.Core.Storage;
using ZstdSharp;

namespace SpecFlowAgent.Core.Formats.Containers;

/// <summary>
/// Something to import: a file, standard input or a member of an archive. It is opened anew for each read.
/// </summary>
internal sealed class InputFile(string name, Func<Stream> open)
{
    /// <summary>The most that is held in memory at once: a page, one conversation, or a project's archive.</summary>
    public const int MaxBytesInMemory = 256 * 1024 * 1024;

    private const int HeadBytes = 256 * 1024;
    private const int SignatureBytes = 4;
    private const int MaxBomBytes = 4;

    /// <summary>What messages call it.</summary>
    public string Name => name;

    /// <summary>Null for what is not a file of its own on the disk.</summary>
    public string? FullPath { get; private init; }

    // "PK", then 3 and 4 before a first member, or 5 and 6 in an empty archive.
    public bool IsZip => Signature is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>The start of the text, without leading space.</summary>
    public string Head => field ??= Encoding.UTF8.GetString(ReadFirstBytes(OpenUtf8, HeadBytes)).TrimStart();

    private bool IsZstandard => Signature is [0x28, 0xB5, 0x2F, 0xFD];

    private byte[] Signature => field ??= ReadFirstBytes(open, SignatureBytes);

    public static InputFile FromPath(string fullPath, string shownAs)
    {
        if (!File.Exists(fullPath))
        {
            var cause = "There is no such file or folder.";
            throw SpecException.Unreadable("unreadable", cause, "Check the path.", shownAs);
        }

        using var stream = OpenShared(fullPath);
        if (!stream.CanSeek)
        {
            return FromPipe(shownAs, stream);
        }

        return new InputFile(shownAs, () => OpenShared(fullPath)) { FullPath = fullPath };
    }

    /// <summary>A pipe can be read only once, so all of it is kept.</summary>
    public static InputFile FromPipe(string name, Stream pipe)
    {
        if (LimitedRead.ToEnd(pipe, MaxBytesInMemory) is not { } bytes)
        {
            var cause = "More than 256 MB came through the pipe, which is the limit.";
            throw SpecException.Unreadable("too-large", cause, "Save it as a file, and name that.", name);
        }

        return FromBytes(name, bytes);
    }

    public static InputFile FromBytes(string name, byte[] bytes) =>
        new(name, () => new MemoryStream(bytes, writable: false));

    /// <summary>The bytes as they are stored, compressed or not.</summary>
    public Stream Open() => open();

    /// <summary>The text as UTF-8 without a byte-order mark, however it was saved.</summary>
    public Stream OpenUtf8()
    {
        var (encoding, bomLength) = TextEncodings.Detect(ReadFirstBytes(OpenUnpacked, MaxBomBytes));
        var stream = OpenUnpacked();
        stream.ReadExactly(new byte[bomLength]);

        // Four bytes cannot tell UTF-8 from a code page, and JSON is never in a code page.
        if (encoding is not (UnicodeEncoding or UTF32Encoding))
        {
            return stream;
        }

        var lenientEncoding = Encoding.GetEncoding(encoding.CodePage);
        return Encoding.CreateTranscodingStream(stream, lenientEncoding, Encoding.UTF8);
    }

    /// <summary>All of it, unpacked, up to <see cref="MaxBytesInMemory"/>.</summary>
    public byte[] ReadBytes()
    {
        using var stream = OpenUnpacked();
        return LimitedRead.ToEnd(stream, MaxBytesInMemory) ?? throw TooLarge();
    }

    public TextFile ReadText() => TextFile.Decode(name, ReadBytes());

    public SpecException TooLarge(int line = 1) =>
        SpecException.Unreadable(
            "too-large",
            "One page or conversation here has more than 256 MB, which is the limit.",
            "Split the file, or export as JSON, which is read a conversation at a time.",
            name,
            line
        );

    private static FileStream OpenShared(string fullPath) =>
        new(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static byte[] ReadFirstBytes(Func<Stream> openStream, int maxCount)
    {
        using var stream = openStream();
        var bytes = new byte[maxCount];
        var count = stream.ReadAtLeast(bytes, maxCount, throwOnEndOfStream: false);
        return bytes[..count];
    }

    // Codex compresses its older logs with Zstandard.
    private Stream OpenUnpacked()
    {
        if (!IsZstandard)
        {
            return open();
        }

        var decompressed = new DecompressionStream(open(), leaveOpen: false);
        return new UnpackingStream(name, decompressed, checksum: null);
    }
}
