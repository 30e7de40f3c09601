using System.Text.Json;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>Reads a chat of Google AI Studio, which has its title only in its file's name.</summary>
internal sealed class AiStudioReader : JsonChatReader
{
    public override string HintName => "AI Studio";

    public override bool RecognizesZipMember(InputFile member) => JsonHead.HasKey(member, "chunkedPrompt");

    public override bool Recognizes(JsonElement record) => record.Has("chunkedPrompt");

    public override Conversation Read(JsonElement record, ChatFile file)
    {
        List<Message> messages = [];
        foreach (var chunk in record.Get("chunkedPrompt").Items("chunks"))
        {
            var role = chunk.Text("role");
            if (!chunk.IsTrue("isThought") && file.Skips.AcceptRole(role))
            {
                messages.Add(new Message(IsUser: role == "user", TextOf(chunk)));
            }
        }

        var title = record.Text("title") ?? Path.GetFileNameWithoutExtension(file.Input.Name);
        var chat = Conversation.Of("ai-studio", record.Text("id"), title, messages);
        return chat with { Model = record.Get("runSettings").Text("model") };
    }

    private static string TextOf(JsonElement chunk)
    {
        var parts = chunk.Items("parts").ToList();
        if (!parts.Exists(part => part.Has("text")))
        {
            return chunk.Text("text") ?? "";
        }

        var shown = parts.Where(part => !part.IsTrue("thought"));
        return string.Concat(shown.Select(part => part.Text("text")));
    }
}
