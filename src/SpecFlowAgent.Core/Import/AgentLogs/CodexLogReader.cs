using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>
/// Reads a Codex log, which Codex calls a rollout. Most messages are in it twice: as an event, and as an item sent to
/// the model.
/// </summary>
internal sealed partial class CodexLogReader : AgentLogReader
{
    private const string LogPattern = "rollout-*.jsonl*";

    public override string HintName => "Codex";

    public override string AgentName => "codex";

    public override LogSearch SearchLogs(RunContext context, List<string> projectFolders)
    {
        var defaultHome = Path.Join(UserFolder.Home(context), ".codex");
        var home = context.GetVariable("CODEX_HOME") ?? defaultHome;
        var current = FilesUnder(Path.Join(home, "sessions"), LogPattern);
        var archived = FilesUnder(Path.Join(home, "archived_sessions"), LogPattern);
        return new LogSearch(home, [.. current, .. archived]);
    }

    public override bool Recognizes(JsonElement line) => (line.Has("payload") && line.Has("type")) || IsBareInput(line);

    public override IEnumerable<Conversation> Read(List<JsonElement> lines, ChatFile file)
    {
        var items = lines.ConvertAll(line => line.Has("payload") ? line.Get("payload") : line);
        var metaIndex = lines.FindIndex(line => line.Text("type") == "session_meta");
        var meta = metaIndex < 0 ? items[0] : items[metaIndex];
        var chat = Conversation.Of("codex", meta.Text("id"), title: null, ReadMessages(items));
        return [CodexToolCalls.Record(items).AttachTo(chat, meta.Text("cwd"))];
    }

    /// <summary>A user's message that is not wrapped in a payload.</summary>
    private static bool IsBareInput(JsonElement line) =>
        line.Text("type") == "message" && line.Items("content").Any(block => block.Text("type") == "input_text");

    private static List<Message> ReadMessages(List<JsonElement> items)
    {
        // For a side that has events, its items only repeat them.
        var userHasEvents = items.Exists(item => FromEvent(item) is { IsUser: true });
        var modelHasEvents = items.Exists(item => FromEvent(item) is { IsUser: false });

        List<Message> messages = [];
        foreach (var item in items)
        {
            var message = FromEvent(item) ?? FromItem(item, skipUser: userHasEvents, skipModel: modelHasEvents);
            if (message is { Text.Length: > 0 })
            {
                messages.Add(message);
            }

            if (item.Text("type") == "thread_rolled_back")
            {
                RollBack(messages, item.Number("num_turns") ?? 0);
            }
        }

        return messages;
    }

    /// <summary>Drops the last turns, each from its user's message on.</summary>
    private static void RollBack(List<Message> messages, double turnCount)
    {
        for (var turn = 0; turn < turnCount; turn++)
        {
            var turnStart = messages.FindLastIndex(message => message.IsUser);
            if (turnStart < 0)
            {
                return;
            }

            messages.RemoveRange(turnStart, messages.Count - turnStart);
        }
    }

    private static Message? FromEvent(JsonElement item)
    {
        var hasMessage = item.Has("message");
        return item.Text("type") switch
        {
            "user_message" when hasMessage => UserMessage(item.Get("message")),
            "agent_message" when hasMessage => Message.FromAssistant(item.Text("message") ?? ""),
            "item_completed" => FromCompletedItem(item.Get("item")),
            _ => null,
        };
    }

    private static Message? FromCompletedItem(JsonElement item) =>
        item.Text("type") switch
        {
            "UserMessage" => UserMessage(item.Get("content")),
            "AgentMessage" => AssistantMessage(item.Get("content")),
            _ => null,
        };

    private static Message? FromItem(JsonElement item, bool skipUser, bool skipModel)
    {
        if (item.Text("type") != "message")
        {
            return null;
        }

        return item.Text("role") switch
        {
            "user" when !skipUser => UserMessage(item.Get("content")),
            "assistant" when !skipModel => AssistantMessage(item.Get("content")),
            _ => null,
        };
    }

    private static Message UserMessage(JsonElement content)
    {
        var typed = content.ContentTexts().Select(text => InjectedText().Replace(text, "").Trim());
        return Message.FromUser(typed.JoinParagraphs());
    }

    private static Message AssistantMessage(JsonElement content) =>
        Message.FromAssistant(content.ContentTexts().JoinParagraphs());

    // What an editor puts before the request, the project's instructions, or an element such as <environment_context>.
    [GeneratedRegex(
        @"\A.*## My request for Codex:"
            + @"|\A\s*# AGENTS\.md instructions.*?(</INSTRUCTIONS>|\z)"
            + "|<(?<tag>environment_context|user_instructions|turn_aborted|recommended_plugins"
            + "|INSTRUCTIONS|skill|user_shell_command|subagent_notification)>"
            + @".*?(</\k<tag>>|\z)",
        RegexOptions.Singleline
    )]
    private static partial Regex InjectedText();
}
