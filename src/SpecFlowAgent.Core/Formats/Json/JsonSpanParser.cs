using System.Text;
using System.Text.Json;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// Parses one text into a tree of <see cref="JsonSpan"/>. It allows comments, trailing commas and the non-breaking
/// spaces that come with pasted text.
/// </summary>
internal sealed class JsonSpanParser(string text)
{
    private const int MaxDepth = 64;
    private const char NonBreakingSpace = '\u00A0';

    private readonly byte[] utf8 = Encoding.UTF8.GetBytes(WithPlainSpacesOutsideStrings(text));
    private readonly Stack<JsonSpan> openContainers = new();

    // The key that was just read, and whose value comes next.
    private string? pendingKey;
    private int pendingKeyStart;

    private int bytePosition;

    /// <summary>How far the parser has got, in characters.</summary>
    public int Position { get; private set; }

    /// <exception cref="JsonException">The text is not JSON.</exception>
    /// <exception cref="InvalidOperationException">A string escapes half of a surrogate pair.</exception>
    public JsonSpan Parse()
    {
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = MaxDepth,
        };
        var reader = new Utf8JsonReader(utf8, options);

        // With this around it, the root is added to a parent like any other value.
        var document = new JsonSpan(Name: null, EntryStart: 0, Start: 0, JsonValueKind.Array);
        openContainers.Push(document);
        while (reader.Read())
        {
            ReadToken(ref reader);
        }

        return document.Children[0];
    }

    private static string WithPlainSpacesOutsideStrings(string text)
    {
        if (!text.Contains(NonBreakingSpace, StringComparison.Ordinal))
        {
            return text;
        }

        var chars = text.ToCharArray();
        var isInString = false;
        for (var index = 0; index < chars.Length; index++)
        {
            switch (chars[index])
            {
                case NonBreakingSpace when !isInString:
                    chars[index] = ' ';
                    break;
                case '"':
                    isInString = !isInString;
                    break;
                case '\\' when isInString:
                    // Skips the escaped character, which may be a quote.
                    index++;
                    break;
                case '\n':
                    // No string spans lines, so a lone quote in a comment ends here.
                    isInString = false;
                    break;
            }
        }

        return new string(chars);
    }

    private static string? ReadScalar(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.String => reader.GetString(),
            JsonTokenType.Number => Encoding.UTF8.GetString(reader.ValueSpan),
            _ => null,
        };

    private static JsonValueKind KindOf(JsonTokenType token) =>
        token switch
        {
            JsonTokenType.StartObject => JsonValueKind.Object,
            JsonTokenType.StartArray => JsonValueKind.Array,
            JsonTokenType.String => JsonValueKind.String,
            JsonTokenType.Number => JsonValueKind.Number,
            JsonTokenType.True => JsonValueKind.True,
            JsonTokenType.False => JsonValueKind.False,
            _ => JsonValueKind.Null,
        };

    private void ReadToken(ref Utf8JsonReader reader)
    {
        AdvanceTo(reader.TokenStartIndex);
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                pendingKey = reader.GetString();
                pendingKeyStart = Position;
                break;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                var container = openContainers.Pop();
                container.End = Position + 1;
                break;
            default:
                ReadValue(ref reader);
                break;
        }
    }

    private void ReadValue(ref Utf8JsonReader reader)
    {
        var start = Position;
        var entryStart = pendingKey is null ? start : pendingKeyStart;
        var scalar = ReadScalar(ref reader);
        AdvanceTo(reader.BytesConsumed);

        var kind = KindOf(reader.TokenType);
        var span = new JsonSpan(pendingKey, entryStart, start, kind) { Scalar = scalar, End = Position };
        pendingKey = null;
        openContainers.Peek().Children.Add(span);
        if (kind is JsonValueKind.Object or JsonValueKind.Array)
        {
            openContainers.Push(span);
        }
    }

    /// <summary>The reader counts in bytes of UTF-8, but an edit needs positions in characters.</summary>
    private void AdvanceTo(long byteOffset)
    {
        Position += Encoding.UTF8.GetCharCount(utf8, bytePosition, (int)byteOffset - bytePosition);
        bytePosition = (int)byteOffset;
    }
}
