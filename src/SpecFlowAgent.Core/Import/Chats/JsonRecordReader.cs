using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>Streams the objects of a JSON file one at a time: the items of its list, or its top-level values.</summary>
internal sealed partial class JsonRecordReader(InputFile file, SkipLog skips, RunContext context)
{
    private const int MaxDepth = LooseJson.MaxDepth;

    private readonly int recordDepth =
        file.Head.StartsWith('[') ? 1
        : Wrapper().IsMatch(file.Head) ? 2
        : 0;
    private JsonReaderState state = new(
        new()
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            MaxDepth = MaxDepth,
        }
    );
    private byte[] buffer = new byte[1024 * 1024];
    private int start;
    private int end;
    private int lines = 1;
    private long total;
    private bool isInside;

    /// <summary>Each record is valid only until the next is asked for.</summary>
    public IEnumerable<JsonElement> Read()
    {
        using var stream = file.OpenUtf8();
        // In a log each record starts a line, and one bad line must not cost the others.
        var isLog = recordDepth == 0 && LogLine().IsMatch(file.Head);
        while ((isLog ? NextLine(stream) : Next(stream)) is { } document)
        {
            using (document)
            {
                yield return document.RootElement;
            }
        }
    }

    private JsonDocument? NextLine(Stream stream)
    {
        while (true)
        {
            var length = buffer.AsSpan(start..end).IndexOf((byte)'\n') + 1;
            if (length == 0 && Fill(stream))
            {
                continue;
            }

            var line = buffer.AsMemory(start, length == 0 ? end - start : length);
            start += line.Length;
            try
            {
                if (line.IsEmpty || line.Span.ContainsAnyExcept(" \t\r\n"u8))
                {
                    return line.IsEmpty ? null : JsonDocument.Parse(line, new() { MaxDepth = MaxDepth });
                }
            }
            catch (JsonException)
            {
                skips.Add("a line that is cut off or is not JSON");
            }
        }
    }

    private JsonDocument? Next(Stream stream)
    {
        try
        {
            while (true)
            {
                var reader = new Utf8JsonReader(buffer.AsSpan(start..end), isFinalBlock: false, state);
                var hasToken = reader.Read();
                var (from, token) = (start + (int)reader.TokenStartIndex, reader.TokenType);
                var isRecord = hasToken && reader.CurrentDepth == recordDepth;
                if (!hasToken || (isRecord && !reader.TrySkip()))
                {
                    if (Fill(stream))
                    {
                        continue;
                    }

                    return isInside || buffer.AsSpan(start..end).ContainsAnyExcept(" \t\r\n"u8)
                        ? throw SpecException.Unreadable(
                            "cut-off",
                            "The file is cut off: it ends in the middle of its JSON.",
                            "Download or export it again.",
                            file.Name,
                            lines
                        )
                        : null;
                }

                (start, state) = (start + (int)reader.BytesConsumed, reader.CurrentState);
                isInside =
                    reader.CurrentDepth > 0
                    || reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject;
                if (isRecord && token == JsonTokenType.StartObject)
                {
                    return JsonDocument.Parse(
                        buffer.AsMemory(from..start),
                        new() { AllowTrailingCommas = true, MaxDepth = MaxDepth }
                    );
                }

                if (isRecord)
                {
                    skips.Add("not an object");
                }
            }
        }
        catch (JsonException error)
        {
            throw SpecException.Unreadable(
                "invalid-json",
                $"Not valid JSON: {error.Message.Split(" LineNumber:")[0]}",
                "Download or export it again, or correct that line.",
                file.Name,
                (int)(error.LineNumber ?? 0) + 1
            );
        }
    }

    private bool Fill(Stream stream)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var rest = buffer.AsSpan(start..end);
        buffer =
            rest.Length <= buffer.Length / 2 ? buffer
            : buffer.Length < InputFile.MaxBytesInMemory ? new byte[buffer.Length * 2]
            : rest.Length < buffer.Length ? buffer
            : throw file.TooLarge(lines);
        rest.CopyTo(buffer);
        var read = stream.ReadAtLeast(
            buffer.AsSpan(rest.Length),
            buffer.Length - rest.Length,
            throwOnEndOfStream: false
        );
        (start, end) = (0, rest.Length + read);
        lines += buffer.AsSpan(rest.Length, read).Count((byte)'\n');
        context.Progress($"{file.Name}: {(total += read) / (1024 * 1024)} MB read");
        return read > 0;
    }

    [GeneratedRegex("""^\{\s*"conversations"\s*:\s*\[""")]
    private static partial Regex Wrapper();

    [GeneratedRegex("""^\{ ?"[^\n]*[^\[,:\s]\s*\n\{""")]
    private static partial Regex LogLine();
}
