using System.Text;
using System.Text.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>A JSON file as people save it, comments and trailing commas included, with typed reads that name the line.</summary>
internal sealed class JsonFile
{
    private readonly string fix;

    public JsonFile(TextFile file, string code = "invalid-json", string fix = "Correct the JSON at that line.")
    {
        (Path, Code, this.fix) = (file.Path, code, fix);
        Source = new SourceText(file.Text);
        if (ConflictMarkers.Find(file.Text) is >= 0 and var marker)
        {
            var cure =
                ProjectPath.NameOf(Path) == "state.json"
                    ? "Run `spec check --fix` to merge both sides."
                    : "Keep the side you want and delete the markers.";
            throw SpecException.Unreadable(
                "merge-conflict",
                "Git left conflict markers here.",
                cure,
                Path,
                Source.LineAt(marker)
            );
        }

        Root = Parse(file.Text);
    }

    public string Path { get; }

    public string Code { get; }

    public SourceText Source { get; }

    public JsonSpan Root { get; }

    /// <summary>For manifests that are not ours: one that does not parse has nothing to tell.</summary>
    public static JsonFile? TryRead(FileStore files, string path)
    {
        try
        {
            return files.Read(path) is { } file ? new(file) : null;
        }
        catch (SpecException)
        {
            return null;
        }
    }

    public int LineOf(JsonSpan? span) => span is null ? 1 : Source.LineAt(span.EntryStart);

    public SpecException Error(JsonSpan at, string cause) =>
        SpecException.Unreadable(Code, cause, fix, Path, LineOf(at));

    public string? String(JsonSpan? span) => Expect(span, JsonValueKind.String, "a string")?.Scalar;

    public int? Int(JsonSpan? span) =>
        span is null or { Kind: JsonValueKind.Null } ? null
        : int.TryParse(span.Scalar, out var number) && number >= 0 ? number
        : throw Mistyped(span, "a whole number from 0 up");

    public bool? Bool(JsonSpan? span) =>
        span is { Kind: JsonValueKind.False } ? false
        : Expect(span, JsonValueKind.True, "true or false") is null ? null
        : true;

    public List<JsonSpan> Array(JsonSpan? span) => Expect(span, JsonValueKind.Array, "a list")?.Children ?? [];

    public List<string> Strings(JsonSpan? span) => [.. Array(span).Select(String).OfType<string>()];

    public List<JsonSpan> Members(JsonSpan? span) =>
        [
            .. (Expect(span, JsonValueKind.Object, "an object")?.Children ?? [])
                .AsEnumerable()
                .Reverse()
                .DistinctBy(member => member.Name)
                .Reverse(),
        ];

    public JsonSpan Object(JsonSpan span) =>
        span.Kind == JsonValueKind.Object ? span : throw Mistyped(span, "an object");

    private JsonSpan? Expect(JsonSpan? span, JsonValueKind kind, string wanted) =>
        span is null or { Kind: JsonValueKind.Null } ? null
        : span.Kind == kind ? span
        : throw Mistyped(span, wanted);

    private SpecException Mistyped(JsonSpan span, string wanted) =>
        Error(
            span,
            $"{(span.Name is null ? "This value" : $"'{span.Name}'")} must be {wanted}, not {Words.Shorten(Words.OneLine(Source.Value[span.Start..span.End]), 40)}."
        );

    private JsonSpan Parse(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(
            text.Contains('\u00A0', StringComparison.Ordinal) ? SoftenSpacesOutsideStrings(text) : text
        );
        var reader = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = 64,
            }
        );
        var top = new JsonSpan(null, 0, 0, JsonValueKind.Array);
        var open = new Stack<JsonSpan>([top]);
        (string? Text, int Start) key = default;
        int byteAt = 0,
            charAt = 0;
        try
        {
            while (reader.Read())
            {
                var start = Advance(reader.TokenStartIndex);
                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    key = (reader.GetString(), start);
                }
                else if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
                {
                    open.Pop().End = start + 1;
                }
                else
                {
                    var scalar = reader.TokenType switch
                    {
                        JsonTokenType.String => reader.GetString(),
                        JsonTokenType.Number => Encoding.UTF8.GetString(reader.ValueSpan),
                        _ => null,
                    };
                    var span = new JsonSpan(
                        key.Text,
                        key.Text is null ? start : key.Start,
                        start,
                        KindOf(reader.TokenType)
                    )
                    {
                        Scalar = scalar,
                        End = Advance(reader.BytesConsumed),
                    };
                    open.Peek().Children.Add(span);
                    key = default;
                    if (span.Kind is JsonValueKind.Object or JsonValueKind.Array)
                    {
                        open.Push(span);
                    }
                }
            }

            return top.Children[0];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var cause = string.IsNullOrWhiteSpace(text)
                ? "the file is empty."
                : error.Message.Split(" LineNumber:")[0].Split(" Expected depth")[0];
            var line = error is JsonException { LineNumber: { } number } ? (int)number + 1 : Source.LineAt(charAt);
            throw SpecException.Unreadable(Code, $"Not valid JSON: {cause}", fix, Path, line);
        }

        int Advance(long to)
        {
            charAt += Encoding.UTF8.GetCharCount(bytes, byteAt, (int)to - byteAt);
            byteAt = (int)to;
            return charAt;
        }
    }

    private static string SoftenSpacesOutsideStrings(string text)
    {
        var chars = text.ToCharArray();
        var inString = false;
        for (var at = 0; at < chars.Length; at++)
        {
            chars[at] = chars[at] == '\u00A0' && !inString ? ' ' : chars[at];
            inString = chars[at] != '\n' && inString ^ (chars[at] == '"');
            at += inString && chars[at] == '\\' ? 1 : 0;
        }

        return new string(chars);
    }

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
}
