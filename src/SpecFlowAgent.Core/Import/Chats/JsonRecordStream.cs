using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>Streams the objects of a JSON file one at a time: the items of its list, or its top-level values.</summary>
internal sealed partial class JsonRecordStream(InputFile file, SkipLog skips, RunContext context)
{
    private const int TopLevel = 0;
    private const int InList = 1;
    private const int InWrappedList = 2;

    private static readonly JsonDocumentOptions LineOptions = new() { MaxDepth = LooseJson.MaxDepth };
    private static readonly JsonDocumentOptions RecordOptions = LineOptions with { AllowTrailingCommas = true };
    private static readonly JsonReaderOptions FileOptions = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        MaxDepth = LooseJson.MaxDepth,
    };

    private readonly int recordDepth = RecordDepthOf(file.Head);
    private JsonReaderState state = new(FileOptions);
    private bool hasOpenBracket;

    /// <summary>Each record is valid only until the next is asked for.</summary>
    public IEnumerable<JsonElement> Read()
    {
        using var stream = file.OpenUtf8();
        var buffer = new ReadBuffer(stream, file, context);

        // In a log each record starts a line, and one bad line must not cost the others.
        var isLog = recordDepth == TopLevel && LogStart().IsMatch(file.Head);
        while (true)
        {
            using var document = isLog ? NextLine(buffer) : NextRecord(buffer);
            if (document is null)
            {
                yield break;
            }

            yield return document.RootElement;
        }
    }

    private static int RecordDepthOf(string head)
    {
        if (head.StartsWith('['))
        {
            return InList;
        }

        return WrapperStart().IsMatch(head) ? InWrappedList : TopLevel;
    }

    private static bool IsBlank(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExcept(" \t\r\n"u8);

    private JsonDocument? NextLine(ReadBuffer buffer)
    {
        while (buffer.TakeLine() is { IsEmpty: false } line)
        {
            if (IsBlank(line.Span))
            {
                continue;
            }

            try
            {
                return JsonDocument.Parse(line, LineOptions);
            }
            catch (JsonException)
            {
                skips.Add("a line that is cut off or is not JSON");
            }
        }

        return null;
    }

    private JsonDocument? NextRecord(ReadBuffer buffer)
    {
        try
        {
            do
            {
                if (NextBufferedRecord(buffer) is { } document)
                {
                    return document;
                }
            } while (buffer.Fill());
        }
        catch (JsonException error)
        {
            throw InvalidJson(error);
        }

        if (hasOpenBracket || !IsBlank(buffer.Pending))
        {
            throw CutOff(buffer.LastLine);
        }

        return null;
    }

    /// <summary>Null if the buffer ends before the next record does.</summary>
    private JsonDocument? NextBufferedRecord(ReadBuffer buffer)
    {
        while (true)
        {
            var reader = new Utf8JsonReader(buffer.Pending, isFinalBlock: false, state);
            if (!reader.Read())
            {
                return null;
            }

            var tokenStart = (int)reader.TokenStartIndex;
            var isObject = reader.TokenType == JsonTokenType.StartObject;
            var isRecord = reader.CurrentDepth == recordDepth;
            if (isRecord && !reader.TrySkip())
            {
                return null;
            }

            var consumed = buffer.Take((int)reader.BytesConsumed);
            state = reader.CurrentState;
            var isOpening = reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject;
            hasOpenBracket = isOpening || reader.CurrentDepth > 0;
            if (isRecord && isObject)
            {
                return JsonDocument.Parse(consumed[tokenStart..], RecordOptions);
            }

            if (isRecord)
            {
                skips.Add("not an object");
            }
        }
    }

    private SpecException InvalidJson(JsonException error)
    {
        var cause = error.Message.Split(" LineNumber:")[0];
        return SpecException.Unreadable(
            "invalid-json",
            $"Not valid JSON: {cause}",
            "Download or export it again, or correct that line.",
            file.Name,
            line: (int)(error.LineNumber ?? 0) + 1
        );
    }

    private SpecException CutOff(int line) =>
        SpecException.Unreadable(
            "cut-off",
            "The file is cut off: it ends in the middle of its JSON.",
            "Download or export it again.",
            file.Name,
            line
        );

    [GeneratedRegex("""^\{\s*"conversations"\s*:\s*\[""")]
    private static partial Regex WrapperStart();

    // An object on the first line, and another that starts the next line without a comma between them.
    [GeneratedRegex("""^\{ ?"[^\n]*[^\[,:\s]\s*\n\{""")]
    private static partial Regex LogStart();
}
