using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>
/// The places where spec installs something, by key: <c>path</c> is a whole file, <c>path#block</c> a marked block in the
/// user's file, and <c>path#a/b#id</c> the entry with that id in a settings file's list. With the id <see cref="Member"/>, <c>a/b</c> is an object.
/// </summary>
internal sealed partial class InstalledContent(FileStore files)
{
    /// <summary>The name under which spec is listed among other servers.</summary>
    public const string Member = "spec";

    public string? Read(string key) =>
        key.Split('#') switch
        {
            [var path, _] => Block().Match(Text(path)) is { Success: true } block
                ? SourceText.WithLf(block.Groups["body"].Value)
                : null,
            [var path, var keys, var id] => ListAt(Json(path).Root, keys)?.Children.Find(entry => Is(entry, id))
                is { } entry
                ? JsonEditor.Format(entry.ToNode(), null)
                : null,
            _ => files.Read(key)?.Text,
        };

    /// <summary>Fills a slot, or with null empties it and takes away whatever was only there to hold it.</summary>
    public void Write(string key, string? text)
    {
        switch (key.Split('#'))
        {
            case [var path, _]:
                WriteBlock(path, text);
                break;
            case [var path, var keys, var id]:
                WriteEntry(path, keys.Split('/'), id, text);
                break;
            case [_] when text is null:
                files.Delete(key);
                break;
            default:
                files.Write(key, text ?? "");
                break;
        }
    }

    /// <summary>A mode is known by its slug, and a hook by its command.</summary>
    public static string? IdOf(JsonNode? entry) =>
        entry is not JsonObject
            ? null
            : $"{entry["slug"] ?? entry["command"] ?? (entry["hooks"] as JsonArray)?.OfType<JsonObject>().FirstOrDefault()?["command"]}";

    /// <summary>The user's part of a file.</summary>
    public string Outside(string path) => Block().Replace(Text(path), "");

    private static bool Is(JsonSpan entry, string id) => (entry.Name ?? IdOf(entry.ToNode())) == id;

    private static JsonSpan? ListAt(JsonSpan? span, string keys) =>
        keys.Split('/').Aggregate(span, (parent, key) => parent?[key]);

    private string Text(string path) => files.Read(path)?.Text ?? "";

    private JsonFile Json(string path) => new(files.Read(path) ?? TextFile.New(path, "{}"));

    private void WriteBlock(string path, string? body)
    {
        var (source, isYaml) = (
            new SourceText(Text(path)),
            path is ".roomodes" || Path.GetExtension(path) is ".yaml" or ".yml"
        );
        var block =
            isYaml || Path.GetExtension(path) == ".toml"
                ? $"# spec:begin\n{body}# spec:end\n"
                : $"<!-- spec:begin -->\n{body}<!-- spec:end -->\n";
        var found = Block().Match(source.Value);
        var (start, end) = (found.Index, found.Index + found.Length);
        var text = source.Apply([
            (found.Success, body) switch
            {
                (true, null) when start == 0 => new(
                    0,
                    source.StartOf(source.LineAt(end) + (source.Span(source.LineAt(end)).IsEmpty ? 1 : 0)),
                    ""
                ),
                (true, null) => new(
                    end == source.Value.Length ? source.EndOf(source.LineAt(start) - 1) : start,
                    end,
                    ""
                ),
                (true, _) => new(start, end, block),
                _ when source.Value.Length == 0 => TextEdit.Insert(0, block),
                // Codex cuts a long AGENTS.md off at the end.
                _ when path == AgentHost.Shared => TextEdit.Insert(0, block + "\n"),
                _ => TextEdit.Insert(source.Value.Length, "\n" + block),
            },
        ]);
        if (text.Length == 0)
        {
            files.Delete(path);
            return;
        }

        try
        {
            new YamlStream().Load(new StringReader(isYaml && body is not null ? text : ""));
        }
        catch (Exception error) when (error is YamlException or ArgumentException or InvalidOperationException)
        {
            throw SpecException.Unreadable(
                "yaml",
                $"spec's lines cannot be added to it safely. They are:\n{body}",
                "Add them by hand.",
                path
            );
        }

        files.Write(path, text);
    }

    private void WriteEntry(string path, string[] keys, string id, string? text)
    {
        var editor = new JsonEditor(files, path);
        if (
            Enumerable
                .Range(0, keys.Length + 1)
                .Any(depth =>
                    (depth == 0 ? Json(path).Root : ListAt(Json(path).Root, string.Join('/', keys[..depth])))
                        is { } span
                    && span.Kind != (depth == keys.Length && id != Member ? JsonValueKind.Array : JsonValueKind.Object)
                )
        )
        {
            throw SpecException.Unreadable(
                "settings",
                $"'{string.Join('.', keys)}' does not have the usual shape.",
                "Correct it.",
                path
            );
        }

        editor.Remove(keys, entry => Is(entry, id));
        if (text is not null && id == Member)
        {
            editor.Set([.. keys, id], JsonNode.Parse(text));
            return;
        }

        if (text is not null)
        {
            if (path == ".cursor/hooks.json" && Json(path).Root["version"] is null)
            {
                editor.Set(["version"], 1);
            }

            editor.Append(keys, JsonNode.Parse(text));
            return;
        }

        for (var depth = keys.Length - 1; depth >= 0; depth--)
        {
            editor.Remove(keys[..depth], member => member.Name == keys[depth] && member.Children.Count == 0);
        }

        if (string.Concat(Text(path).Where(c => !char.IsWhiteSpace(c))) is "{}" or "{\"version\":1}")
        {
            files.Delete(path);
        }
    }

    [GeneratedRegex(
        @"^(<!--|#) spec:begin( -->)?\r?\n(?<body>.*?)^(<!--|#) spec:end( -->)?(\r?\n)?",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();
}
