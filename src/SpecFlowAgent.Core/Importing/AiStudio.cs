using System.Text.Json;

namespace SpecFlowAgent.Core.Importing;

/// <summary>A chat of Google AI Studio, which has its title only in its file's name.</summary>
internal static class AiStudio
{
    public static Conversation Read(JsonElement chat, string fileName, Skips skips)
    {
        var chunks = chat.At("chunkedPrompt")
            .Items("chunks")
            .Where(chunk => !chunk.Is("isThought") && skips.IsSpoken(chunk.Text("role")));
        var messages = chunks.Select(chunk => new Message(
            chunk.Text("role") == "user",
            chunk.Items("parts").Any(part => part.Has("text"))
                ? string.Concat(
                    chunk.Items("parts").Where(part => !part.Is("thought")).Select(part => part.Text("text"))
                )
                : chunk.Text("text") ?? ""
        ));
        return Conversation.Of("ai-studio", chat.Text("id"), chat.Text("title") ?? fileName, messages) with
        {
            Model = chat.At("runSettings").Text("model"),
        };
    }
}
