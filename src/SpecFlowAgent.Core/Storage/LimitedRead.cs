namespace SpecFlowAgent.Core.Storage;

/// <summary>Reads a stream whose length is not known beforehand, such as a pipe.</summary>
internal static class LimitedRead
{
    private const int BufferBytes = 80 * 1024;

    /// <returns>Null as soon as there is more than the limit.</returns>
    public static byte[]? ToEnd(Stream stream, int maxBytes)
    {
        using var contents = new MemoryStream();
        var buffer = new byte[BufferBytes];
        var count = stream.Read(buffer);
        while (count > 0)
        {
            if (contents.Length + count > maxBytes)
            {
                return null;
            }

            contents.Write(buffer, 0, count);
            count = stream.Read(buffer);
        }

        return contents.ToArray();
    }
}
