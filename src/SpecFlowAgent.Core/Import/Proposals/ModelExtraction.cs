using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>Lets any model read a chat for us: a prompt goes out, and its JSON answer comes back.</summary>
internal static partial class ModelExtraction
{
    public const int DefaultBudget = 12_000;

    private static readonly (string Key, string Kind)[] Lists =
    [
        ("decisions", "decision"),
        ("rejected", "rejected"),
        ("constraints", "constraint"),
        ("tasks", "task"),
        ("questions", "question"),
    ];

    public static ImportPrompt Prompt(FileStore files, List<Conversation> chats, int budget)
    {
        var transcript = string.Join(
            '\n',
            chats.Select(chat => $"# {chat.Title}\n{Transcript.Render(Transcript.Redacted(chat))}")
        );
        var frame = Math.Max(TokenCounter.Count(Render("", 999, 999)), TokenCounter.Count(Render("", 1, 1))) + 8;
        if (budget < frame + 100)
        {
            throw SpecException.Refused(
                "budget-too-small",
                $"The instructions and the schema alone need {frame} tokens.",
                $"Pass --budget {frame + 100} or more."
            );
        }

        var parts = TokenCounter.Split(transcript, budget - frame);
        return new([.. parts.Select((part, index) => Render(part, index + 1, parts.Count))]);

        string Render(string text, int part, int count) =>
            TemplateRenderer.Render(
                files,
                "prompts/import.md",
                new()
                {
                    ["transcript"] = text.TrimEnd(),
                    ["part"] = part,
                    ["parts"] = count,
                    ["schema"] = JsonEditor.Format(JsonNode.Parse(JsonSchemas.Text("import")), null),
                }
            );
    }

    public static List<ExtractedItem> Read(TextFile answer)
    {
        var file = new JsonFile(
            answer with
            {
                Text = OnlyJson(answer.Text),
            },
            "import-schema",
            "Have the answer written again; `spec schema import` prints what is allowed."
        );
        JsonSchemas.Require("import", file);
        return
        [
            .. Lists
                .SelectMany(list => file.Array(file.Root[list.Key]).Select(item => (list.Kind, Item: item)))
                .Prepend((Kind: "goal", Item: file.Root["goal"] ?? file.Root))
                .Select(each => new ExtractedItem(
                    each.Kind,
                    each.Item["text"]?.String ?? each.Item.String ?? "",
                    file.Int(each.Item["message"]) ?? 0,
                    [.. new[] { each.Item["replaces"]?.String }.OfType<string>()]
                ))
                .Where(extract => !string.IsNullOrWhiteSpace(extract.Text)),
        ];
    }

    /// <summary>Drops the fence and the chatter around an answer, and keeps its line numbers.</summary>
    private static string OnlyJson(string text) =>
        (Fenced().Match(text) is { Success: true } fenced ? fenced : Braced().Match(text)) is { Success: true } json
            ? new string('\n', text.AsSpan(0, json.Index).Count('\n')) + json.Value
            : text;

    [GeneratedRegex(@"(?<=```\w*\s*)\{.*?\}(?=\s*\n\s*```)", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex(@"\{.*\}", RegexOptions.Singleline)]
    private static partial Regex Braced();
}
