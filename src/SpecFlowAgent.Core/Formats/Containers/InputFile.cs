using System.Text;
using SpecFlowAgent.Core.Storage;
using ZstdSharp;

namespace SpecFlowAgent.Core.Formats.Containers;

/// <summary>Something to import: a file, standard input or a member of an archive. It is opened anew for each read.</summary>
internal sealed class InputFile(string name, Func<Stream> open)
{
    /// <summary>The most that is held in memory at once: a page, one conversation, or an archive of a project.</summary>
    public const int MaxBytesInMemory = 256 * 1024 * 1024;

    private const int HeadBytes = 256 * 1024;

    public string Name => name;

    /// <summary>Null for what is not a file of its own on the disk.</summary>
    public string? FullPath { get; private init; }

    public bool IsZip => Start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>The start of the text, without leading space.</summary>
    public string Head => field ??= Encoding.UTF8.GetString(First(OpenUtf8, HeadBytes)).TrimStart();

    private byte[] Start => field ??= First(open, 4);

    public static InputFile At(string fullPath, string shownAs) =>
        File.Exists(fullPath)
            ? new(shownAs, () =>
                new FileStream(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
            )
            {
                FullPath = fullPath,
            }
            : throw SpecException.Unreadable(
                "unreadable",
                "There is no such file or folder.",
                "Check the path.",
                shownAs
            );

    public static InputFile Of(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

    public Stream Open() => open();

    /// <summary>The text as UTF-8 without a byte-order mark, however it was saved.</summary>
    public Stream OpenUtf8()
    {
        var (encoding, mark) = TextFile.Detect(First(Unpacked, 4));
        var stream = Unpacked();
        stream.ReadExactly(new byte[mark]);
        // Four bytes cannot tell UTF-8 from a code page, and JSON is never in a code page.
        return encoding is UnicodeEncoding or UTF32Encoding
            ? Encoding.CreateTranscodingStream(stream, Encoding.GetEncoding(encoding.CodePage), Encoding.UTF8)
            : stream;
    }

    public byte[] ReadBytes()
    {
        using var stream = Unpacked();
        using var all = new MemoryStream();
        var buffer = new byte[81920];
        for (int count; (count = stream.Read(buffer)) > 0; )
        {
            all.Write(buffer, 0, all.Length + count <= MaxBytesInMemory ? count : throw TooLarge());
        }

        return all.ToArray();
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

    private static byte[] First(Func<Stream> source, int count)
    {
        using var stream = source();
        var bytes = new byte[count];
        return bytes[..stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }

    // Codex compresses its older logs with Zstandard.
    private Stream Unpacked() =>
        Start is [0x28, 0xB5, 0x2F, 0xFD]
            ? new UnpackingStream(name, new DecompressionStream(open(), leaveOpen: false), null)
            : open();
}
