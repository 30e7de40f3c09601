using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Agents.Install.Content;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>The entry that registers <c>spec mcp</c> in a host's list of MCP servers.</summary>
internal static class McpContent
{
    /// <summary>A validation lasts as long as its gates. This is the most that Roo accepts.</summary>
    private const int TimeoutSeconds = 3600;

    /// <returns>Null if the user has an entry of their own that ours cannot stand beside.</returns>
    public static ContentItem? For(FileStore files, McpFile file, string[] specCommand)
    {
        string[] command = [.. specCommand, "mcp"];
        if (file.Format == McpFormat.Toml)
        {
            return TomlTable(files, file, command);
        }

        var key = ContentKey.ForJsonEntry(file.Path, file.Key, JsonEntry.ServerName);
        var server = ToJson(file.Format, command);
        if (file.TimeoutKey is { } timeoutKey)
        {
            server[timeoutKey] = TimeoutSeconds;
        }

        return new ContentItem(key, JsonFormatter.Format(server, unit: null));
    }

    private static ContentItem? TomlTable(FileStore files, McpFile file, string[] command)
    {
        var table = $"{file.Key}.spec";

        // A second table of the same name would make the user's whole file invalid.
        var usersPart = new TomlFile(MarkedBlock.ReadOutside(files, file.Path));
        if (usersPart.FindTable(table) is not null)
        {
            return null;
        }

        var arguments = JsonFormatter.Format(JsonEditor.ArrayOf(command[1..]), unit: null);
        var text = $"[{table}]\ncommand = \"{command[0]}\"\nargs = {arguments}\n";
        var timeout = file.TimeoutKey is null ? "" : $"{file.TimeoutKey} = {TimeoutSeconds}\n";
        return new ContentItem(ContentKey.ForBlock(file.Path), text + timeout);
    }

    private static JsonObject ToJson(McpFormat format, string[] command)
    {
        if (format == McpFormat.LocalJson)
        {
            return new JsonObject { ["type"] = "local", ["command"] = JsonEditor.ArrayOf(command) };
        }

        var server = new JsonObject();
        if (format == McpFormat.StdioJson)
        {
            server["type"] = "stdio";
        }

        server["command"] = command[0];
        server["args"] = JsonEditor.ArrayOf(command[1..]);
        return server;
    }
}
