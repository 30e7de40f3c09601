using System.Text.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// A JSON file as people save it, comments and trailing commas included. Its typed reads take a missing or null value
/// as absent, and throw an error that names the line for a value of another type.
/// </summary>
internal sealed class JsonFile
{
    private const int MaxQuotedLength = 40;

    private readonly string errorFix;

    /// <param name="file">The file to parse.</param>
    /// <param name="code">The code of the errors about this file.</param>
    /// <param name="fix">What those errors tell the user to do.</param>
    public JsonFile(TextFile file, string code = "invalid-json", string fix = "Correct the JSON at that line.")
    {
        ErrorCode = code;
        errorFix = fix;
        Path = file.Path;
        Source = new SourceText(file.Text);
        RequireNoConflictMarkers();
        Root = Parse();
    }

    public string Path { get; }

    /// <summary>The code of the errors about this file.</summary>
    public string ErrorCode { get; }

    public SourceText Source { get; }

    public JsonSpan Root { get; }

    /// <summary>For manifests that are not ours: null if one is missing or does not parse.</summary>
    public static JsonFile? TryRead(FileStore files, string path)
    {
        try
        {
            return files.Read(path) is { } file ? new JsonFile(file) : null;
        }
        catch (SpecException)
        {
            return null;
        }
    }

    /// <summary>The line where a value or its key starts; 1 for a value that is missing.</summary>
    public int LineOf(JsonSpan? span) => span is null ? 1 : Source.LineNumberAt(span.EntryStart);

    public SpecException ErrorAt(JsonSpan at, string cause) =>
        SpecException.Unreadable(ErrorCode, cause, errorFix, Path, LineOf(at));

    public string? GetString(JsonSpan? span) => Expect(span, JsonValueKind.String, "a string")?.Scalar;

    /// <summary>A whole number that is not negative. It may be written as a string.</summary>
    public int? GetInt(JsonSpan? span)
    {
        if (span is null || span.Kind == JsonValueKind.Null)
        {
            return null;
        }

        if (!int.TryParse(span.Scalar, out var number) || number < 0)
        {
            throw WrongType(span, "a whole number from 0 up");
        }

        return number;
    }

    public bool? GetBool(JsonSpan? span) =>
        span?.Kind switch
        {
            null or JsonValueKind.Null => null,
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            _ => throw WrongType(span, "true or false"),
        };

    public List<JsonSpan> GetItems(JsonSpan? span) => Expect(span, JsonValueKind.Array, "a list")?.Children ?? [];

    public List<string> GetStrings(JsonSpan? span) => [.. GetItems(span).Select(GetString).OfType<string>()];

    /// <summary>An object's members in order. Of two with the same name, the last stays.</summary>
    public List<JsonSpan> GetMembers(JsonSpan? span)
    {
        var members = Expect(span, JsonValueKind.Object, "an object")?.Children ?? [];
        var lastOfEachName = Enumerable.Reverse(members).DistinctBy(member => member.Name);
        return [.. lastOfEachName.Reverse()];
    }

    /// <summary>The value itself, which has to be an object.</summary>
    public JsonSpan RequireObject(JsonSpan span)
    {
        if (span.Kind != JsonValueKind.Object)
        {
            throw WrongType(span, "an object");
        }

        return span;
    }

    private JsonSpan? Expect(JsonSpan? span, JsonValueKind kind, string expected)
    {
        if (span is null || span.Kind == JsonValueKind.Null)
        {
            return null;
        }

        if (span.Kind != kind)
        {
            throw WrongType(span, expected);
        }

        return span;
    }

    private SpecException WrongType(JsonSpan span, string expected)
    {
        var subject = span.Name is null ? "This value" : $"'{span.Name}'";
        var actual = Words.ToSingleLine(Source.Value[span.Start..span.End]);
        return ErrorAt(span, $"{subject} must be {expected}, not {Words.Truncate(actual, MaxQuotedLength)}.");
    }

    private void RequireNoConflictMarkers()
    {
        var marker = ConflictMarkers.IndexOfFirst(Source.Value);
        if (marker < 0)
        {
            return;
        }

        var isStateFile = ProjectPath.NameOf(Path) == "state.json";
        var fix = isStateFile
            ? "Run `spec check --fix` to merge both sides."
            : "Keep the side you want and delete the markers.";
        var line = Source.LineNumberAt(marker);
        throw SpecException.Unreadable("merge-conflict", "Git left conflict markers here.", fix, Path, line);
    }

    private JsonSpan Parse()
    {
        var parser = new JsonSpanParser(Source.Value);
        try
        {
            return parser.Parse();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw SyntaxError(error, parser.Position);
        }
    }

    private SpecException SyntaxError(Exception error, int position)
    {
        // The end of the reader's message is about its own counters, which mean nothing to a user.
        var message = error.Message.Split(" LineNumber:")[0].Split(" Expected depth")[0];
        var cause = string.IsNullOrWhiteSpace(Source.Value) ? "the file is empty." : message;
        var lineIndex = (error as JsonException)?.LineNumber;
        var line = lineIndex is null ? Source.LineNumberAt(position) : (int)lineIndex + 1;
        return SpecException.Unreadable(ErrorCode, $"Not valid JSON: {cause}", errorFix, Path, line);
    }
}
