using System.Text.Json;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>Reads a conversation of a Claude.ai export.</summary>
internal sealed class ClaudeAiReader : JsonChatReader
{
    public const string Format = "claude-ai";

    public override string HintName => "Claude.ai";

    public override IEnumerable<string> FindInFolder(ImportFolder folder) => folder.FilesNamed("conversations.json");

    public override bool RecognizesZipMember(InputFile member) => JsonHead.HasKey(member, "chat_messages");

    public override bool Recognizes(JsonElement record) => record.Has("chat_messages");

    public override Conversation Read(JsonElement record, ChatFile file)
    {
        List<Message> messages = [];
        foreach (var message in ShownBranch(record))
        {
            var sender = message.Text("sender");
            if (file.Skips.AcceptRole(sender))
            {
                messages.Add(new Message(IsUser: sender is "human" or "user", TextOf(message)));
            }
        }

        var chat = Conversation.Of(Format, record.Text("uuid"), record.Text("name"), messages);
        return chat with { Model = record.Text("model") };
    }

    /// <summary>Messages that link to their parents form a tree; without such links they are a plain list.</summary>
    private static List<JsonElement> ShownBranch(JsonElement chat)
    {
        var messages = chat.Items("chat_messages").ToList();
        var byId = messages.IndexBy("uuid");
        var parentIds = messages.Select(ParentOf).OfType<string>().ToHashSet();
        if (!parentIds.Overlaps(byId.Keys))
        {
            return messages;
        }

        var leafId = chat.Text("current_leaf_message_uuid");
        if (leafId is null || !byId.ContainsKey(leafId))
        {
            leafId = NewestLeaf(byId, parentIds);
        }

        return LooseJson.PathToLeaf(leafId, byId, ParentOf);
    }

    private static string? ParentOf(JsonElement message) => message.Text("parent_message_uuid");

    private static string NewestLeaf(Dictionary<string, JsonElement> byId, HashSet<string> parentIds)
    {
        var leavesLast = byId.OrderBy(message => !parentIds.Contains(message.Key));
        return leavesLast.ThenBy(message => message.Value.Text("created_at"), StringComparer.Ordinal).Last().Key;
    }

    private static string TextOf(JsonElement message)
    {
        // The flat text repeats the blocks.
        var blocks = message.Get("content").ContentTexts().JoinParagraphs();
        var text = blocks.Length > 0 ? blocks : message.Text("text");

        // A long paste is stored as an attachment, and may be the whole message.
        var pastes = message.Items("attachments").Select(attachment => attachment.Text("extracted_content"));
        return pastes.Prepend(text).JoinParagraphs();
    }
}
