using SpecFlowAgent.Core.Formats.Containers;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>
/// A window on a large file. It grows only when one record does not fit, which keeps memory use small.
/// </summary>
internal sealed class ReadBuffer(Stream stream, InputFile file, RunContext context)
{
    private const int Megabyte = 1024 * 1024;

    private byte[] bytes = new byte[Megabyte];
    private int start;
    private int end;
    private long totalRead;

    /// <summary>What has been read from the file and not yet taken.</summary>
    public ReadOnlySpan<byte> Pending => bytes.AsSpan(start..end);

    /// <summary>The line on which the bytes read so far end.</summary>
    public int LastLine { get; private set; } = 1;

    /// <summary>The next bytes, which are valid until the next <see cref="Fill"/>.</summary>
    public ReadOnlyMemory<byte> Take(int count)
    {
        var taken = bytes.AsMemory(start, count);
        start += count;
        return taken;
    }

    /// <summary>The next line with its line feed; empty at the end of the file.</summary>
    public ReadOnlyMemory<byte> TakeLine()
    {
        while (true)
        {
            var lineFeed = Pending.IndexOf((byte)'\n');
            if (lineFeed >= 0)
            {
                return Take(lineFeed + 1);
            }

            if (!Fill())
            {
                return Take(Pending.Length);
            }
        }
    }

    /// <summary>
    /// Moves the pending bytes to the front and reads more behind them. False at the end of the file.
    /// </summary>
    public bool Fill()
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var pending = Pending;
        MakeRoom(pending.Length);
        pending.CopyTo(bytes);

        var free = bytes.AsSpan(pending.Length);
        var count = stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        start = 0;
        end = pending.Length + count;
        LastLine += free[..count].Count((byte)'\n');
        totalRead += count;
        context.ReportProgress($"{file.Name}: {totalRead / Megabyte} MB read");
        return count > 0;
    }

    private void MakeRoom(int pendingLength)
    {
        if (pendingLength <= bytes.Length / 2)
        {
            return;
        }

        if (bytes.Length < InputFile.MaxBytesInMemory)
        {
            bytes = new byte[bytes.Length * 2];
        }
        else if (pendingLength == bytes.Length)
        {
            throw file.TooLarge(LastLine);
        }
    }
}
