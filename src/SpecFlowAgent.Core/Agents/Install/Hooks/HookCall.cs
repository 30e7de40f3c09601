using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install.Hooks;

/// <summary>What a host sends to a hook. It also words the reply as that host expects it.</summary>
/// <param name="IsCursor">True for Cursor, false for Claude Code.</param>
/// <param name="Directory">The agent's working directory.</param>
/// <param name="FilePath">The full path of the file that the agent's tool works on, if any.</param>
/// <param name="ToolName">That tool.</param>
internal sealed record HookCall(bool IsCursor, string Directory, string? FilePath, string? ToolName)
{
    public static HookCall Parse(TextFile input, RunContext context)
    {
        var json = string.IsNullOrWhiteSpace(input.Text) ? null : new JsonFile(input).Root;
        var workspaceRoots = json?["workspace_roots"];
        var isCursor = workspaceRoots is not null || json?["conversation_id"] is not null;

        var namedDirectory = json?["cwd"]?.String ?? workspaceRoots?.Children.FirstOrDefault()?.String;
        var directory = Path.GetFullPath(ToSystemPath(namedDirectory ?? "."), context.Directory);

        var toolInput = json?["tool_input"];
        var namedFile = toolInput?["file_path"] ?? toolInput?["path"] ?? json?["file_path"];
        var filePath = namedFile?.String is { } path ? Path.GetFullPath(ToSystemPath(path), directory) : null;

        return new HookCall(isCursor, directory, filePath, json?["tool_name"]?.String);
    }

    /// <summary>A reply that adds text to the agent's context.</summary>
    /// <param name="eventName">The event, as Claude Code spells it.</param>
    /// <param name="text">What the agent is told.</param>
    public HookReply ReplyWithContext(string eventName, string text)
    {
        if (text.Length == 0)
        {
            return HookReply.Empty;
        }

        if (IsCursor)
        {
            return new HookReply(new JsonObject { ["additional_context"] = text });
        }

        var output = new JsonObject { ["hookEventName"] = eventName, ["additionalContext"] = text };
        return new HookReply(new JsonObject { ["hookSpecificOutput"] = output });
    }

    /// <summary>A reply that blocks the agent's call.</summary>
    public HookReply Refuse(string reason)
    {
        var output = new JsonObject();
        if (IsCursor)
        {
            output["permission"] = "deny";
            output["agent_message"] = reason;
        }

        return new HookReply(output, reason);
    }

    /// <summary>On Windows, Cursor gives a path as its URL has it, "/c:/shop", and Git Bash as "/c/shop".</summary>
    private static string ToSystemPath(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return path;
        }

        return path switch
        {
            ['/', var drive, ':', ..] when char.IsAsciiLetter(drive) => path[1..],
            ['/', var drive, '/', ..] when char.IsAsciiLetter(drive) => $"{drive}:{path[2..]}",
            _ => path,
        };
    }
}
