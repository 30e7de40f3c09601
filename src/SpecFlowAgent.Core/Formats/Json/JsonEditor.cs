using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>Edits a JSON file in place. Comments, key order, indentation and unknown keys stay as they are.</summary>
internal sealed partial class JsonEditor(FileStore files, string path)
{
    /// <summary>A value as text. <paramref name="unit"/> is one level of indentation, or null for a single line.</summary>
    public static string Format(JsonNode? value, string? unit = "  ")
    {
        using var buffer = new MemoryStream();
        var options = new JsonWriterOptions
        {
            Indented = unit is not null,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (
            var writer = new Utf8JsonWriter(
                buffer,
                unit is null
                    ? options
                    : options with
                    {
                        IndentCharacter = unit[0],
                        IndentSize = Math.Min(unit.Length, 16),
                    }
            )
        )
        {
            if (value is null)
            {
                writer.WriteNullValue();
            }
            else
            {
                value.WriteTo(writer);
            }
        }

        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    public static JsonArray ArrayOf(IEnumerable<string> items) => new([.. items.Select(item => (JsonNode)item)]);

    /// <summary>Sets a member, making the objects on the way to it.</summary>
    public void Set(string[] keys, JsonNode? value)
    {
        var file = Load();
        var (span, depth) = Descend(file, keys);
        if (depth == keys.Length && JsonNode.DeepEquals(span.ToNode(), value))
        {
            return;
        }

        var isNewMember = depth < keys.Length && span.Kind == JsonValueKind.Object;
        value = value?.DeepClone();
        foreach (var key in Enumerable.Reverse(keys[(isNewMember ? depth + 1 : depth)..]))
        {
            value = new JsonObject { [key] = value };
        }

        files.Edit(
            path,
            file.Source,
            isNewMember
                ? Add(file, span, $"{Format(keys[depth])}: ", value)
                : [new(span.Start, span.End, Indented(file, value, IndentAt(file, span.EntryStart)))]
        );
    }

    public void Append(string[] keys, JsonNode? item)
    {
        var file = Load();
        if (Descend(file, keys) is ({ Kind: JsonValueKind.Array } list, var depth) && depth == keys.Length)
        {
            files.Edit(path, file.Source, Add(file, list, "", item));
        }
        else
        {
            Set(keys, new JsonArray(item?.DeepClone()));
        }
    }

    /// <summary>Removes the matching items of a list, or members of an object.</summary>
    public void Remove(string[] keys, Predicate<JsonSpan> match)
    {
        for (
            var file = Load();
            Descend(file, keys) is var (parent, depth)
                && depth == keys.Length
                && parent.Children.FindIndex(match) is >= 0 and var index;
            file = Load()
        )
        {
            var (text, child) = (file.Source.Value, parent.Children[index]);
            var from = text.AsSpan(0, child.EntryStart).TrimEnd().Length;
            var comma = CommaAfter(text, child) ?? (index > 0 ? CommaAfter(text, parent.Children[index - 1]) : null);
            // Taking the line break before an entry could pull what follows it into a comment.
            var keepBreak = text.AsSpan()[file.Source.StartOf(file.Source.LineAt(from))..from]
                .Contains("//", StringComparison.Ordinal);
            List<TextEdit> edits = [new(keepBreak ? child.EntryStart : from, child.End, "")];
            if (comma is { } at)
            {
                edits.Add(new(at, at + 1, ""));
            }

            files.Edit(path, file.Source, edits);
        }
    }

    private JsonFile Load() => new(files.Read(path) ?? TextFile.New(path, "{}\n"));

    private static (JsonSpan Span, int Depth) Descend(JsonFile file, string[] keys)
    {
        var (span, depth) = (file.Root, 0);
        for (; depth < keys.Length && span[keys[depth]] is { } child; depth++)
        {
            span = child;
        }

        return (span, depth);
    }

    private static List<TextEdit> Add(JsonFile file, JsonSpan parent, string key, JsonNode? value)
    {
        var (source, text) = (file.Source, file.Source.Value);
        var end = text.AsSpan(0, parent.End - 1).TrimEnd().Length;
        if (parent.Children is not [.., var last])
        {
            var outer = IndentAt(file, parent.EntryStart);
            return
            [
                new(
                    end,
                    parent.End - 1,
                    $"\n{outer}{Unit(file)}{key}{Indented(file, value, outer + Unit(file))}\n{outer}"
                ),
            ];
        }

        var hasComma = CommaAfter(text, last) is not null;
        if (source.LineAt(last.End) == source.LineAt(parent.End - 1))
        {
            return [TextEdit.Insert(last.End, $", {key}{Format(value, null)}")];
        }

        var indent = IndentAt(file, last.EntryStart);
        var entry = $"\n{indent}{key}{Indented(file, value, indent)}";
        return hasComma
            ? [TextEdit.Insert(end, entry + ",")]
            : [TextEdit.Insert(last.End, ","), TextEdit.Insert(end, entry)];
    }

    private static int? CommaAfter(string text, JsonSpan span) =>
        NextComma().Match(text, span.End) is { Success: true } match ? match.Index + match.Length - 1 : null;

    private static string Indented(JsonFile file, JsonNode? value, string indent) =>
        Format(value, Unit(file)).Replace("\n", "\n" + indent, StringComparison.Ordinal);

    private static string Unit(JsonFile file) =>
        file.Root.Children is [var first, ..] && IndentAt(file, first.EntryStart) is { Length: > 0 } indent
            ? indent
            : "  ";

    private static string IndentAt(JsonFile file, int offset) =>
        new([.. file.Source.Line(file.Source.LineAt(offset)).TakeWhile(c => c is ' ' or '\t')]);

    [GeneratedRegex(@"\G(?>\s|//[^\r\n]*|/\*(?s:.*?)\*/)*,")]
    private static partial Regex NextComma();
}
