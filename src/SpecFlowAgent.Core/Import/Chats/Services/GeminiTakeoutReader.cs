using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>Reads Gemini's part of Google's My Activity as JSON: one record per prompt, newest first.</summary>
internal sealed partial class GeminiTakeoutReader : JsonLogReader
{
    public override string HintName => "Gemini";

    public override string HintGroup => "chats";

    public override bool RecognizesZipMember(InputFile member) =>
        JsonHead.HasKey(member, "safeHtmlItem") || (JsonHead.IsJson(member) && GeminiHeader().IsMatch(member.Head));

    public override bool Recognizes(JsonElement line) => line.Has("header") && line.Has("time");

    public override IEnumerable<Conversation> Read(List<JsonElement> lines, ChatFile file)
    {
        var prompts = lines.FindAll(IsPrompt);
        file.Skips.Add(GeminiActivity.SkipReason, count: lines.Count - prompts.Count);
        prompts.Reverse();
        return prompts.GroupBy(ChatIdOf).Select(ToConversation);
    }

    private static bool IsPrompt(JsonElement record)
    {
        var products = record.Get("products").ContentTexts().Append(record.Text("header") ?? "");
        return products.Any(GeminiActivity.NamesGemini)
            && record.Text("title") is { } title
            && GeminiActivity.IsPrompt(title);
    }

    // Only later exports say which chat a record belongs to; guessing would join unrelated prompts.
    private static string ChatIdOf(JsonElement record)
    {
        foreach (var detail in record.Items("details"))
        {
            var id = ChatIdInUrl().Match(detail.Text("url") ?? "");
            if (id.Success)
            {
                return id.Value;
            }
        }

        return Conversation.DeriveId($"{record.Text("time")} {record.Text("title")}");
    }

    private static Conversation ToConversation(IGrouping<string, JsonElement> records)
    {
        List<Message> messages = [];
        foreach (var record in records)
        {
            var prompt = GeminiActivity.PromptOf(record.Text("title") ?? "");
            var answer = HtmlText.Parse(record.Items("safeHtmlItem").FirstOrDefault().Text("html") ?? "");
            messages.Add(Message.FromUser(prompt));
            messages.Add(Message.FromAssistant(HtmlText.ToMarkdown(answer.ChildNodes)));
        }

        return Conversation.Of(GeminiActivity.Format, id: records.Key, title: null, messages);
    }

    // As in "header": "Gemini Apps".
    [GeneratedRegex("\"header\"\\s*:\\s*\"[^\"]*Gemini")]
    private static partial Regex GeminiHeader();

    [GeneratedRegex(@"(?<=/app/)[\w-]+$")]
    private static partial Regex ChatIdInUrl();
}
