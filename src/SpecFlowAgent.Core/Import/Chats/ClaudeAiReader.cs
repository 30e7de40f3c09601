using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>A conversation of a Claude.ai export, or one that a browser extension saved.</summary>
internal static class ClaudeAiReader
{
    private const string Format = "claude-ai";
    private const string Parent = "parent_message_uuid";

    public static Conversation Read(JsonElement chat, SkipLog skips)
    {
        var all = chat.Items("chat_messages").ToList();
        var byId = all.IndexBy("uuid");
        var parents = all.Select(message => message.Text(Parent)).OfType<string>().ToHashSet();
        var leaf =
            chat.Text("current_leaf_message_uuid") is { } current && byId.ContainsKey(current)
                ? current
                : byId.OrderBy(message => !parents.Contains(message.Key))
                    .ThenBy(message => message.Value.Text("created_at"), StringComparer.Ordinal)
                    .LastOrDefault()
                    .Key;
        var shown = parents.Overlaps(byId.Keys) ? LooseJson.Branch(leaf, byId, message => message.Text(Parent)) : all;
        var messages = shown
            .Where(message => skips.IsSpoken(message.Text("sender")))
            .Select(message => new Message(message.Text("sender") is "human" or "user", TextOf(message)));
        return Conversation.Of(Format, chat.Text("uuid"), chat.Text("name"), messages) with
        {
            Model = chat.Text("model"),
        };
    }

    /// <summary>The two shapes that extensions scrape from the page; null for anything else.</summary>
    public static Conversation? Scraped(JsonElement chat) =>
        chat.Items("chats").Any(turn => turn.Has("message"))
            ? Conversation.Of(
                Format,
                null,
                chat.Get("meta").Text("title"),
                chat.Items("chats")
                    .Select(turn => new Message(
                        turn.Text("type") == "prompt",
                        turn.Items("message")
                            .Select(part =>
                                part.Text("data") ?? part.Items("data").Select(item => item.Text("data")).Joined()
                            )
                            .Joined()
                    ))
            )
        : chat.Items("messages").Any(turn => turn.Has("say"))
            ? Conversation.Of(
                Format,
                null,
                chat.Get("metadata").Text("title"),
                chat.Items("messages")
                    .Select(turn => new Message(turn.Text("role") == "Prompt", turn.Text("say") ?? ""))
            )
        : null;

    // The flat text repeats the blocks. A long paste is stored as an attachment, and may be the whole message.
    private static string TextOf(JsonElement message) =>
        message
            .Items("attachments")
            .Select(file => file.Text("extracted_content"))
            .Prepend(message.Get("content").Texts().Joined() is { Length: > 0 } text ? text : message.Text("text"))
            .Joined();
}
