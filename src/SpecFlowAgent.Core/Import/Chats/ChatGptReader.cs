using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>A conversation of a ChatGPT export: a tree, of which the user saw the branch that ends in <c>current_node</c>.</summary>
internal static partial class ChatGptReader
{
    public static Conversation Read(JsonElement chat, SkipLog skips)
    {
        var nodes = chat.Get("mapping")
            .Members()
            .DistinctBy(node => node.Name)
            .ToDictionary(node => node.Name, node => node.Value);
        var parents = nodes.Values.Select(node => node.Text("parent")).OfType<string>().ToHashSet();
        var leaf = chat.Text("current_node");
        if (parents.Count > 0 && (leaf is null || !nodes.ContainsKey(leaf)))
        {
            leaf = nodes
                .OrderBy(node => !parents.Contains(node.Key))
                .ThenBy(node => node.Value.Get("message").Number("create_time"))
                .Last()
                .Key;
            skips.Warnings.Add("A conversation does not say which branch was shown, so its newest was taken.");
        }

        var shown = (
            parents.Count == 0 ? [.. nodes.Values] : LooseJson.Branch(leaf, nodes, node => node.Text("parent"))
        )
            .Select(node => node.Get("message"))
            .Where(message =>
                message.Has("author") && skips.IsSpoken(message.Get("author").Text("role")) && IsShown(message)
            )
            .ToList();
        var messages = shown.Select(message => new Message(
            message.Get("author").Text("role") == "user",
            TextOf(message.Get("content"))
        ));
        return Conversation.Of(
            "chatgpt",
            chat.Text("conversation_id") ?? chat.Text("id"),
            chat.Text("title"),
            messages
        ) with
        {
            Model = shown
                .Select(message => message.Get("metadata").Text("model_slug"))
                .LastOrDefault(model => model is not null)
                ?? chat.Text("default_model_slug"),
        };
    }

    private static bool IsShown(JsonElement message) =>
        message.Text("recipient") is null or "all"
        && message.Get("content").Text("content_type") is null or "text" or "multimodal_text"
        && !message.Get("metadata").IsTrue("is_visually_hidden_from_conversation");

    private static string TextOf(JsonElement content)
    {
        var text = content
            .Items("parts")
            .Select(part =>
                part.Text() ?? (part.Text("content_type") == "audio_transcription" ? part.Text("text") : null)
            )
            .Joined();
        return Citation()
            .Replace(text, span => span.Groups["span"].Value.Split('\uE202') switch
                {
                    // These two stand for words of the sentence.
                    ["entity", var json, ..] => LooseJson.Parse(json).Items().ElementAtOrDefault(1).Text() ?? "",
                    ["url", var label, ..] => label,
                    _ => "",
                });
    }

    [GeneratedRegex(
        "\uE200(?<span>[^\uE200\uE201]*)\uE201|[\uE200-\uE204]|\u3010[^\u3010\u3011\u2020]*\u2020[^\u3010\u3011]*\u3011"
    )]
    private static partial Regex Citation();
}
