using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Reads the messages that Roo Code sent to the model, and records the tool calls in them.</summary>
internal sealed partial class RooSentMessages(ActivityRecorder activity)
{
    private static readonly string[] EditTools =
    [
        "write_to_file",
        "apply_diff",
        "insert_content",
        "search_and_replace",
        "search_replace",
        "edit_file",
        "edit",
    ];

    /// <summary>The command of the last answer. Its exit code comes in the next message of the role "user".</summary>
    private string? lastCommand;

    public List<Message> Read(List<JsonElement> lines)
    {
        List<Message> messages = [];
        foreach (var line in lines.Where(line => !line.IsTrue("isSummary") && !line.IsTrue("isTruncationMarker")))
        {
            if (line.Text("role") == "user")
            {
                messages.Add(ReadUserLine(line));
            }
            else if (line.Text("role") == "assistant")
            {
                messages.Add(ReadAssistantLine(line));
            }
        }

        return messages;
    }

    private static List<JsonElement> BlocksOf(JsonElement line, string type) =>
        [.. line.Items("content").Where(block => block.Text("type") == type)];

    private static Todo ParseTodo(Match line)
    {
        var status = line.Groups[1].Value switch
        {
            "x" or "X" => "completed",
            " " => Todo.Pending,
            _ => "in_progress",
        };
        return new Todo(line.Groups[2].Value.Trim(), status);
    }

    private Message ReadUserLine(JsonElement line)
    {
        var texts = line.Get("content").ContentTexts().ToList();
        var results = BlocksOf(line, "tool_result").SelectMany(block => block.Get("content").ContentTexts()).ToList();
        List<string> parts = [.. results, .. texts];
        var exitCode = ExitCode().Match(parts.JoinParagraphs());
        if (exitCode.Success)
        {
            activity.RecordCommand(lastCommand, hasFailed: exitCode.Groups[1].Value != "0");
        }

        // In a message that Roo wrote, only what it tagged as the person's words counts.
        var isAutomatic = results.Count > 0 || texts.Exists(RooText.IsAutomatic);
        var typed = isAutomatic ? parts.FindAll(RooText.HasTaggedUserWords) : parts;
        return Message.FromUser(typed.Select(RooText.UserWords).JoinParagraphs());
    }

    private Message ReadAssistantLine(JsonElement line)
    {
        var texts = line.Get("content").ContentTexts().ToList();
        var said = texts.ConvertAll(RooText.AssistantWords);
        lastCommand = null;
        foreach (var call in BlocksOf(line, "tool_use"))
        {
            var input = call.Get("input");
            said.Add(input.Text("result") ?? input.Text("question") ?? "");
            RecordCall(call.Text("name"), name => input.Text(name));
        }

        foreach (var call in RooText.XmlCallsIn(texts.JoinParagraphs()))
        {
            RecordCall(RooText.ToolOf(call), name => RooText.ArgumentOf(call, name));
        }

        return Message.FromAssistant(said.JoinParagraphs());
    }

    private void RecordCall(string? tool, Func<string, string?> getArgument)
    {
        if (tool == "execute_command")
        {
            lastCommand = getArgument("command");
        }
        else if (tool == "update_todo_list")
        {
            activity.Todos = [.. TodoLine().Matches(getArgument("todos") ?? "").Select(ParseTodo)];
        }
        else if (EditTools.Contains(tool))
        {
            activity.RecordChange(getArgument("path") ?? getArgument("file_path"));
        }
    }

    [GeneratedRegex("Exit code: (-?[0-9]+)")]
    private static partial Regex ExitCode();

    // As in "[x] Write the tests".
    [GeneratedRegex(@"\[([ xX~-])\]\s+(.+)")]
    private static partial Regex TodoLine();
}
