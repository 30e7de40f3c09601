using System.Text.Json;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// Edits a JSON file in place. Comments, key order, indentation and unknown keys stay as they are.
/// A value is named by the keys that lead to it from the root; in a list, the key is the index.
/// </summary>
internal sealed class JsonEditor(FileStore files, string path)
{
    public static JsonArray ArrayOf(IEnumerable<string> items) => new([.. items.Select(item => (JsonNode)item)]);

    /// <summary>Sets a member, making the objects on the way to it.</summary>
    public void Set(string[] keys, JsonNode? value)
    {
        var file = Load();
        var (nearest, missingKeys) = FindNearest(file, keys);
        if (missingKeys.Length == 0 && JsonNode.DeepEquals(nearest.ToNode(), value))
        {
            return;
        }

        var edits = new JsonTextEdits(file);
        if (missingKeys.Length > 0 && nearest.Kind == JsonValueKind.Object)
        {
            var member = WrapInObjects(missingKeys[1..], value);
            files.Edit(path, file.Source, edits.AddMember(nearest, missingKeys[0], member));
        }
        else
        {
            var replacement = WrapInObjects(missingKeys, value);
            files.Edit(path, file.Source, [edits.Replace(nearest, replacement)]);
        }
    }

    /// <summary>Adds an item to a list. If there is no list, it becomes the only item of a new one.</summary>
    public void Append(string[] keys, JsonNode? item)
    {
        var file = Load();
        if (Find(file, keys) is { Kind: JsonValueKind.Array } list)
        {
            files.Edit(path, file.Source, new JsonTextEdits(file).AddItem(list, item));
        }
        else
        {
            Set(keys, new JsonArray(item?.DeepClone()));
        }
    }

    /// <summary>Removes the matching items of a list, or members of an object.</summary>
    public void Remove(string[] keys, Predicate<JsonSpan> match)
    {
        // Each removal moves all that follows it, so the file is parsed anew for the next.
        while (true)
        {
            var file = Load();
            if (Find(file, keys) is not { } parent)
            {
                return;
            }

            var index = parent.Children.FindIndex(match);
            if (index < 0)
            {
                return;
            }

            files.Edit(path, file.Source, new JsonTextEdits(file).RemoveEntry(parent, index));
        }
    }

    private static JsonSpan? Find(JsonFile file, string[] keys)
    {
        var (nearest, missingKeys) = FindNearest(file, keys);
        return missingKeys.Length == 0 ? nearest : null;
    }

    /// <summary>Follows the keys as far as the file has them.</summary>
    private static (JsonSpan Nearest, string[] MissingKeys) FindNearest(JsonFile file, string[] keys)
    {
        var span = file.Root;
        var depth = 0;
        while (depth < keys.Length && ChildOf(span, keys[depth]) is { } child)
        {
            span = child;
            depth++;
        }

        return (span, keys[depth..]);
    }

    private static JsonSpan? ChildOf(JsonSpan parent, string key)
    {
        if (parent.Kind == JsonValueKind.Array && int.TryParse(key, out var index))
        {
            return parent.Children.ElementAtOrDefault(index);
        }

        return parent[key];
    }

    /// <summary>For the keys a and b, gives <c>{"a": {"b": value}}</c>.</summary>
    private static JsonNode? WrapInObjects(string[] keys, JsonNode? value)
    {
        // A node can have only one parent, and this one may have its own.
        var node = value?.DeepClone();
        foreach (var key in Enumerable.Reverse(keys))
        {
            node = new JsonObject { [key] = node };
        }

        return node;
    }

    private JsonFile Load() => new(files.Read(path) ?? TextFile.New(path, "{}\n"));
}
