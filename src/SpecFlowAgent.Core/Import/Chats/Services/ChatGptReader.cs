using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>
/// Reads a conversation of a ChatGPT export. It is a tree, of which the user saw the branch that ends in
/// <c>current_node</c>.
/// </summary>
internal sealed partial class ChatGptReader : JsonChatReader
{
    private const char CitationFieldSeparator = '\uE202';

    public override string HintName => "ChatGPT";

    // An unpacked export has its chats beside the account's data.
    public override IEnumerable<string> FindInFolder(ImportFolder folder) => folder.Files.Where(HasExportName);

    public override bool RecognizesZipMember(InputFile member) =>
        HasExportName(member.Name) || JsonHead.HasKey(member, "mapping");

    public override bool Recognizes(JsonElement record) => record.Has("mapping") || record.Has("current_node");

    public override Conversation Read(JsonElement record, ChatFile file)
    {
        List<Message> messages = [];
        var model = record.Text("default_model_slug");
        foreach (var node in ShownBranch(record, file.Skips))
        {
            var message = node.Get("message");
            var role = message.Get("author").Text("role");
            if (message.Has("author") && file.Skips.AcceptRole(role) && IsVisible(message))
            {
                messages.Add(new Message(IsUser: role == "user", TextOf(message)));
                model = message.Get("metadata").Text("model_slug") ?? model;
            }
        }

        var id = record.Text("conversation_id") ?? record.Text("id");
        var chat = Conversation.Of("chatgpt", id, record.Text("title"), messages);
        return chat with { Model = model };
    }

    private static bool HasExportName(string path) => ExportName().IsMatch(Path.GetFileName(path));

    private static List<JsonElement> ShownBranch(JsonElement chat, SkipLog skips)
    {
        var members = chat.Get("mapping").Members().DistinctBy(member => member.Name);
        var nodes = members.ToDictionary(member => member.Name, member => member.Value);
        var parentIds = nodes.Values.Select(ParentOf).OfType<string>().ToHashSet();
        if (parentIds.Count == 0)
        {
            return [.. nodes.Values];
        }

        var leafId = chat.Text("current_node");
        if (leafId is null || !nodes.ContainsKey(leafId))
        {
            leafId = NewestLeaf(nodes, parentIds);
            skips.Warn("A conversation does not say which branch was shown, so its newest was taken.");
        }

        return LooseJson.PathToLeaf(leafId, nodes, ParentOf);
    }

    private static string? ParentOf(JsonElement node) => node.Text("parent");

    private static string NewestLeaf(Dictionary<string, JsonElement> nodes, HashSet<string> parentIds)
    {
        var leavesLast = nodes.OrderBy(node => !parentIds.Contains(node.Key));
        return leavesLast.ThenBy(node => node.Value.Get("message").Number("create_time")).Last().Key;
    }

    private static bool IsVisible(JsonElement message)
    {
        var isForUser = message.Text("recipient") is null or "all";
        var isText = message.Get("content").Text("content_type") is null or "text" or "multimodal_text";
        return isForUser && isText && !message.Get("metadata").IsTrue("is_visually_hidden_from_conversation");
    }

    private static string TextOf(JsonElement message)
    {
        var text = message.Get("content").Items("parts").Select(TextOfPart).JoinParagraphs();
        return Citation().Replace(text, WordsOfCitation);
    }

    private static string? TextOfPart(JsonElement part) =>
        part.Text("content_type") == "audio_transcription" ? part.Text("text") : part.Text();

    /// <summary>Two kinds of citation stand for words of the sentence; the others are dropped.</summary>
    private static string WordsOfCitation(Match citation) =>
        citation.Groups["span"].Value.Split(CitationFieldSeparator) switch
        {
            ["entity", var json, ..] => LooseJson.Parse(json).Items().ElementAtOrDefault(1).Text() ?? "",
            ["url", var label, ..] => label,
            _ => "",
        };

    // A large export is cut into conversations-000.json, conversations-001.json and so on.
    [GeneratedRegex(@"^conversations(-[0-9]+)?\.json$")]
    private static partial Regex ExportName();

    // A span between private-use marks, a stray such mark, or the older form: a dagger within lenticular brackets.
    [GeneratedRegex(
        "\uE200(?<span>[^\uE200\uE201]*)\uE201"
            + "|[\uE200-\uE204]"
            + "|\u3010[^\u3010\u3011\u2020]*\u2020[^\u3010\u3011]*\u3011"
    )]
    private static partial Regex Citation();
}
