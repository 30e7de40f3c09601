using System.Text.Json;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install.Content;

/// <summary>One entry of ours, such as a hook, a mode or an MCP server, in a JSON file of the user's.</summary>
internal sealed class JsonEntry(FileStore files, ContentKey key)
{
    /// <summary>The name under which spec is listed among MCP servers. Their list is an object, not an array.</summary>
    public const string ServerName = "spec";

    private const string CursorHooksPath = ".cursor/hooks.json";

    private readonly string[] listKeys = key.ListPath.Split('/');
    private readonly JsonEditor editor = new(files, key.Path);

    private bool IsServer => key.EntryId == ServerName;

    /// <summary>A mode is known by its slug, and a hook by its command.</summary>
    public static string? IdOf(JsonNode? entry)
    {
        if (entry is not JsonObject)
        {
            return null;
        }

        var innerHooks = entry["hooks"] as JsonArray;
        var firstInnerHook = innerHooks?.OfType<JsonObject>().FirstOrDefault();
        var id = entry["slug"] ?? entry["command"] ?? firstInnerHook?["command"];
        return id?.ToString() ?? "";
    }

    /// <summary>The entry as one line of JSON; null if it is not there.</summary>
    public string? Read()
    {
        JsonSpan? list = ReadRoot();
        foreach (var name in listKeys)
        {
            list = list?[name];
        }

        var entry = list?.Children.Find(IsThisEntry);
        return entry is null ? null : JsonFormatter.Format(entry.ToNode(), unit: null);
    }

    /// <summary>Adds or replaces the entry, or with null removes it.</summary>
    public void Write(string? json)
    {
        if (!HasExpectedShape())
        {
            var cause = $"'{string.Join('.', listKeys)}' does not have the usual shape.";
            throw SpecException.Unreadable("settings", cause, "Correct it.", key.Path);
        }

        editor.Remove(listKeys, IsThisEntry);
        if (json is null)
        {
            RemoveEmptyContainers();
        }
        else
        {
            Add(JsonNode.Parse(json));
        }
    }

    private bool IsThisEntry(JsonSpan entry) => (entry.Name ?? IdOf(entry.ToNode())) == key.EntryId;

    /// <summary>Whether the list and the objects on the way to it have the right type, where they exist.</summary>
    private bool HasExpectedShape()
    {
        JsonSpan? span = ReadRoot();
        foreach (var name in listKeys)
        {
            if (span is { Kind: not JsonValueKind.Object })
            {
                return false;
            }

            span = span?[name];
        }

        var listKind = IsServer ? JsonValueKind.Object : JsonValueKind.Array;
        return span is null || span.Kind == listKind;
    }

    private void Add(JsonNode? entry)
    {
        if (IsServer)
        {
            editor.Set([.. listKeys, ServerName], entry);
            return;
        }

        if (key.Path == CursorHooksPath && ReadRoot()["version"] is null)
        {
            editor.Set(["version"], 1);
        }

        editor.Append(listKeys, entry);
    }

    /// <summary>Removes the list, the objects around it and at last the file, where each holds nothing else.</summary>
    private void RemoveEmptyContainers()
    {
        for (var depth = listKeys.Length - 1; depth >= 0; depth--)
        {
            var name = listKeys[depth];
            editor.Remove(listKeys[..depth], member => member.Name == name && member.Children.Count == 0);
        }

        var text = files.Read(key.Path)?.Text ?? "";
        var withoutSpace = string.Concat(text.Where(c => !char.IsWhiteSpace(c)));
        if (withoutSpace is "{}" or "{\"version\":1}")
        {
            files.Delete(key.Path);
        }
    }

    private JsonSpan ReadRoot() => new JsonFile(files.Read(key.Path) ?? TextFile.New(key.Path, "{}")).Root;
}
