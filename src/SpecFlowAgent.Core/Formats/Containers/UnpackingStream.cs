using System.IO.Hashing;
using ZstdSharp;

namespace SpecFlowAgent.Core.Formats.Containers;

/// <summary>
/// Wraps a decompressing stream and holds it to a size limit and to its checksum, which .NET's ZIP reader does not
/// check. Damaged data becomes an error that names the file.
/// </summary>
internal sealed class UnpackingStream(string name, Stream inner, uint? checksum) : Stream
{
    public const long MaxBytes = 16L * 1024 * 1024 * 1024;

    private readonly Crc32 crc = new();
    private long totalBytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => totalBytes;
        set => throw new NotSupportedException();
    }

    public static SpecException Damaged(string name, string detail) =>
        SpecException.Unreadable(
            "damaged-archive",
            $"The archive is damaged or cut off: {detail}",
            "Download or export it again.",
            name
        );

    public static SpecException TooLarge(string name, string limit) =>
        SpecException.Unreadable(
            "archive-too-large",
            $"It unpacks to more than {limit}, which is the limit.",
            "If you trust it, unpack it yourself and import the files that you need.",
            name
        );

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = Unpack(buffer, offset, count);
        crc.Append(buffer.AsSpan(offset, read));
        totalBytes += read;
        if (totalBytes > MaxBytes)
        {
            throw TooLarge(name, "16 GB");
        }

        var isAtEnd = read == 0 && count > 0;
        if (isAtEnd && checksum is { } expected && crc.GetCurrentHashAsUInt32() != expected)
        {
            throw Damaged(name, "its checksum does not match.");
        }

        return read;
    }

    public override void Flush() => inner.Flush();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private int Unpack(byte[] buffer, int offset, int count)
    {
        try
        {
            return inner.Read(buffer, offset, count);
        }
        catch (Exception error) when (error is InvalidDataException or ZstdException or EndOfStreamException)
        {
            throw Damaged(name, "its data cannot be unpacked.");
        }
    }
}
