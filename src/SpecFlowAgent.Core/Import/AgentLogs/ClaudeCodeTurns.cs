using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>
/// Finds what was said in a Claude Code log. The role "user" also carries tool results and injected text, which
/// nobody typed.
/// </summary>
internal static partial class ClaudeCodeTurns
{
    /// <summary>The turns that the user saw, each with its lines.</summary>
    public static List<List<JsonElement>> Of(List<JsonElement> lines)
    {
        // One reply is written as several lines, and with parallel tool calls some of them hang off the branch.
        var replyLines = FirstOfEach(lines.Where(line => ReplyIdOf(line) is not null), UuidOf);
        var linesByReply = replyLines.ToLookup(ReplyIdOf);

        List<List<JsonElement>> turns = [];
        foreach (var line in FirstOfEach(ShownBranch(lines), ReplyIdOf))
        {
            if (ReplyIdOf(line) is { } replyId)
            {
                turns.Add([.. linesByReply[replyId]]);
            }
            else
            {
                turns.Add([line]);
            }
        }

        return turns;
    }

    /// <summary>Null for a turn in which neither the person nor the model spoke.</summary>
    public static Message? ToMessage(List<JsonElement> turn)
    {
        var first = turn[0];
        if (IsGenerated(first))
        {
            return null;
        }

        if (first.Text("type") == "assistant" && first.Get("message").Text("model") != "<synthetic>")
        {
            var texts = turn.SelectMany(line => line.Get("message").Get("content").ContentTexts());
            return Message.FromAssistant(texts.JoinParagraphs());
        }

        if (first.Text("type") == "user")
        {
            return UserMessage(first.Get("message").Get("content"));
        }

        var attachment = first.Get("attachment");
        return attachment.Text("type") == "queued_command" ? UserMessage(attachment.Get("prompt")) : null;
    }

    private static IEnumerable<JsonElement> ShownBranch(List<JsonElement> lines)
    {
        if (!lines.Exists(line => line.Text("parentUuid") is not null))
        {
            return FirstOfEach(lines, UuidOf);
        }

        var leaf = lines.FindLast(CanEndBranch);
        return LooseJson.PathToLeaf(UuidOf(leaf), lines.IndexBy("uuid"), ParentOf);
    }

    private static bool CanEndBranch(JsonElement line) =>
        line.Text("type") is "user" or "assistant" or "attachment" && !line.IsTrue("isMeta") && line.Has("uuid");

    private static string? UuidOf(JsonElement line) => line.Text("uuid");

    private static string? ParentOf(JsonElement line) => line.Text("parentUuid") ?? line.Text("logicalParentUuid");

    private static string? ReplyIdOf(JsonElement line) =>
        line.Text("type") == "assistant" ? line.Get("message").Text("id") : null;

    /// <summary>The first line with each id. A line without one goes by its position.</summary>
    private static IEnumerable<JsonElement> FirstOfEach(IEnumerable<JsonElement> lines, Func<JsonElement, string?> idOf)
    {
        var distinct = lines.Index().DistinctBy(line => idOf(line.Item) ?? $"{line.Index}");
        return distinct.Select(line => line.Item);
    }

    private static bool IsGenerated(JsonElement line)
    {
        var origin = line.Get("origin").Text("kind") ?? line.Get("attachment").Get("origin").Text("kind");
        return line.IsTrue("isMeta") || line.IsTrue("isCompactSummary") || origin is not (null or "human");
    }

    private static Message UserMessage(JsonElement content) =>
        Message.FromUser(content.ContentTexts().Select(UserWords).JoinParagraphs());

    private static string UserWords(string text)
    {
        var command = SlashCommand().Match(text);
        if (!command.Success)
        {
            return InjectedText().Replace(text, "").Trim();
        }

        // A command without arguments, such as /clear, says nothing.
        var words = command.Groups["words"].Value.Trim();
        return words.Length == 0 ? "" : $"{command.Groups["name"].Value} {words}";
    }

    // An element such as <system-reminder>...</system-reminder>, closed or not, or the note of an interruption.
    [GeneratedRegex(
        @"<(?<tag>system-reminder|local-command-\w+|ide_\w+|bash-\w+|task-notification|user-prompt-submit-hook)>"
            + @".*?(</\k<tag>>|\z)"
            + @"|^\s*\[Request interrupted by user[^\]]*\]",
        RegexOptions.Singleline
    )]
    private static partial Regex InjectedText();

    [GeneratedRegex(
        "<command-name>(?<name>.*?)</command-name>(.*?<command-args>(?<words>.*?)</command-args>)?",
        RegexOptions.Singleline
    )]
    private static partial Regex SlashCommand();
}
