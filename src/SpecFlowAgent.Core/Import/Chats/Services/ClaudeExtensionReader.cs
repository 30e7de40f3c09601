using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>
/// Reads a Claude.ai chat that a browser extension scraped from the page. There are two shapes: one has its turns
/// under <c>chats</c>, the other under <c>messages</c>.
/// </summary>
internal sealed class ClaudeExtensionReader : JsonChatReader
{
    public override string HintName => "Claude.ai";

    public override bool Recognizes(JsonElement record) => HasChatsShape(record) || HasMessagesShape(record);

    public override Conversation Read(JsonElement record, ChatFile file) =>
        HasChatsShape(record) ? ReadChatsShape(record) : ReadMessagesShape(record);

    private static bool HasChatsShape(JsonElement chat) => chat.Items("chats").Any(turn => turn.Has("message"));

    private static bool HasMessagesShape(JsonElement chat) => chat.Items("messages").Any(turn => turn.Has("say"));

    private static Conversation ReadChatsShape(JsonElement chat)
    {
        List<Message> messages = [];
        foreach (var turn in chat.Items("chats"))
        {
            var text = turn.Items("message").Select(TextOfPart).JoinParagraphs();
            messages.Add(new Message(IsUser: turn.Text("type") == "prompt", text));
        }

        return Conversation.Of(ClaudeAiReader.Format, id: null, chat.Get("meta").Text("title"), messages);
    }

    private static string TextOfPart(JsonElement part) =>
        part.Text("data") ?? part.Items("data").Select(item => item.Text("data")).JoinParagraphs();

    private static Conversation ReadMessagesShape(JsonElement chat)
    {
        List<Message> messages = [];
        foreach (var turn in chat.Items("messages"))
        {
            messages.Add(new Message(IsUser: turn.Text("role") == "Prompt", turn.Text("say") ?? ""));
        }

        return Conversation.Of(ClaudeAiReader.Format, id: null, chat.Get("metadata").Text("title"), messages);
    }
}
