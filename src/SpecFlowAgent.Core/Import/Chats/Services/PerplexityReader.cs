using System.Text.Json;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>Reads a Perplexity thread in JSON, from the account export or from a browser extension.</summary>
internal sealed class PerplexityReader : JsonChatReader
{
    public const string Format = "perplexity";

    public override string HintName => "Perplexity";

    public override bool KeepsTurnsUnderConversations => true;

    public override bool RecognizesZipMember(InputFile member) => JsonHead.HasKey(member, "context_title");

    public override bool Recognizes(JsonElement record) => TurnsOf(record).Any();

    public override Conversation Read(JsonElement record, ChatFile file)
    {
        List<Message> messages = [];
        foreach (var turn in TurnsOf(record))
        {
            messages.Add(Message.FromUser(turn.Text("query") ?? turn.Text("query_str") ?? ""));
            messages.Add(Message.FromAssistant(turn.Text("answer") ?? AnswerFromBlocks(turn)));
        }

        return Conversation.Of(Format, IdOf(record), TitleOf(record), messages);
    }

    private static IEnumerable<JsonElement> TurnsOf(JsonElement thread)
    {
        var entries = thread.Items("entries").Concat(thread.Items("conversations"));
        return entries.Where(entry => entry.Has("query") || entry.Has("query_str"));
    }

    private static string? IdOf(JsonElement thread) =>
        thread.Text("thread_id") ?? thread.Get("metadata").Text("thread_id") ?? thread.Text("context_uuid");

    private static string? TitleOf(JsonElement thread) =>
        thread.Text("context_title")
        ?? thread.Text("title")
        ?? thread.Get("metadata").Text("thread_title")
        ?? TurnsOf(thread).First().Text("thread_title");

    private static string AnswerFromBlocks(JsonElement turn)
    {
        var blocks = turn.Items("blocks").Select(block => block.Get("markdown_block"));
        var answers = blocks.Select(block => block.Text("answer") ?? string.Concat(block.Get("chunks").ContentTexts()));
        return answers.Distinct().JoinParagraphs();
    }
}
