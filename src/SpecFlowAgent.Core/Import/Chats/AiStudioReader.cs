using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>A chat of Google AI Studio, which has its title only in its file's name.</summary>
internal static class AiStudioReader
{
    public static Conversation Read(JsonElement chat, string fileName, SkipLog skips)
    {
        var chunks = chat.Get("chunkedPrompt")
            .Items("chunks")
            .Where(chunk => !chunk.IsTrue("isThought") && skips.IsSpoken(chunk.Text("role")));
        var messages = chunks.Select(chunk => new Message(
            chunk.Text("role") == "user",
            chunk.Items("parts").Any(part => part.Has("text"))
                ? string.Concat(
                    chunk.Items("parts").Where(part => !part.IsTrue("thought")).Select(part => part.Text("text"))
                )
                : chunk.Text("text") ?? ""
        ));
        return Conversation.Of("ai-studio", chat.Text("id"), chat.Text("title") ?? fileName, messages) with
        {
            Model = chat.Get("runSettings").Text("model"),
        };
    }
}
