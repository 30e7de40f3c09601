using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>A Claude Code session. The role "user" also carries tool results and injected text, which nobody typed.</summary>
internal static partial class ClaudeCodeLogReader
{
    public static bool IsLine(JsonElement line) =>
        line.Has("parentUuid")
        || line.Has("sessionId")
        || (line.Text("type") is "user" or "assistant" && line.Get("message").Has("content"));

    public static Conversation Read(List<JsonElement> lines)
    {
        var main = lines.FindAll(line =>
            !line.IsTrue("isSidechain")
            && line.Text("type") is "user" or "assistant" or "system" or "attachment" or "progress"
        );
        var leaf = main.FindLast(line =>
                line.Text("type") is "user" or "assistant" or "attachment" && !line.IsTrue("isMeta") && line.Has("uuid")
            )
            .Text("uuid");
        var chain = main.Exists(line => line.Text("parentUuid") is not null)
            ? LooseJson.Branch(leaf, main.IndexBy("uuid"), line =>
                line.Text("parentUuid") ?? line.Text("logicalParentUuid")
            )
            : [.. main.Index().DistinctBy(line => line.Item.Text("uuid") ?? $"{line.Index}").Select(line => line.Item)];

        // One reply is written as several lines, and with parallel tool calls some of them hang off the chain.
        var replies = main.Where(line => ReplyId(line) is not null)
            .Index()
            .DistinctBy(line => line.Item.Text("uuid") ?? $"{line.Index}")
            .ToLookup(line => ReplyId(line.Item), line => line.Item);
        var turns = chain
            .Index()
            .DistinctBy(line => ReplyId(line.Item) ?? $"{line.Index}")
            .Select(line => ReplyId(line.Item) is { } id ? [.. replies[id]] : (List<JsonElement>)[line.Item])
            .ToList();
        var title = Last("customTitle") ?? Last("aiTitle") ?? Last("summary");
        var chat = Conversation.Of("claude-code", Last("sessionId"), title, turns.Select(Spoken).OfType<Message>());
        return Activity(turns.SelectMany(turn => turn), main)
            .AddTo(chat, lines.Find(line => line.Has("cwd")).Text("cwd"));

        string? Last(string key) => lines.FindLast(line => line.Text(key) is not null).Text(key);
    }

    private static string? ReplyId(JsonElement line) =>
        line.Text("type") == "assistant" ? line.Get("message").Text("id") : null;

    private static IEnumerable<JsonElement> Blocks(IEnumerable<JsonElement> lines, string type) =>
        lines.SelectMany(line => line.Get("message").Items("content")).Where(block => block.Text("type") == type);

    private static Message? Spoken(List<JsonElement> turn) =>
        turn[0] switch
        {
            var line
                when line.IsTrue("isMeta")
                    || line.IsTrue("isCompactSummary")
                    || (line.Get("origin").Text("kind") ?? line.Get("attachment").Get("origin").Text("kind"))
                        is not (null or "human") => null,
            var line when line.Text("type") == "assistant" && line.Get("message").Text("model") != "<synthetic>" => new(
                false,
                turn.SelectMany(each => each.Get("message").Get("content").Texts()).Joined()
            ),
            var line when line.Text("type") == "user" => Typed(line.Get("message").Get("content")),
            var line when line.Get("attachment").Text("type") == "queued_command" => Typed(
                line.Get("attachment").Get("prompt")
            ),
            _ => null,
        };

    private static Message Typed(JsonElement content) =>
        new(
            true,
            content
                .Texts()
                .Select(text =>
                    Command().Match(text) is { Success: true } command
                        ? command.Groups["words"].Value.Trim() is { Length: > 0 } words
                            ? $"{command.Groups["name"].Value} {words}"
                            : ""
                        : Injected().Replace(text, "").Trim()
                )
                .Joined()
        );

    private static ActivityRecorder Activity(IEnumerable<JsonElement> shown, List<JsonElement> all)
    {
        var (activity, results, numbers) = (
            new ActivityRecorder(),
            Blocks(all, "tool_result").IndexBy("tool_use_id"),
            new List<string>()
        );
        foreach (var call in Blocks(shown, "tool_use"))
        {
            var (input, result) = (call.Get("input"), results.GetValueOrDefault(call.Text("id") ?? ""));
            switch (call.Text("name"))
            {
                case "Edit" or "MultiEdit" or "Write" or "NotebookEdit" when !result.IsTrue("is_error"):
                    activity.Changed(input.Text("file_path") ?? input.Text("notebook_path"));
                    break;
                case "Bash" or "PowerShell" when result.Has("type"):
                    activity.Ran(input.Text("command"), result.IsTrue("is_error"));
                    break;
                case "TodoWrite":
                    activity.Todos =
                    [
                        .. input
                            .Items("todos")
                            .Select(todo => new Todo(
                                todo.Text("content") ?? todo.Text() ?? "",
                                todo.Text("status") ?? "pending"
                            )),
                    ];
                    numbers = activity.Todos.ConvertAll(_ => "");
                    break;
                case "TaskCreate":
                    numbers.Add(
                        TaskNumber().Match(result.Get("content").Texts().Joined()) is { Success: true } number
                            ? number.Value
                            : $"{numbers.Count + 1}"
                    );
                    activity.Todos.Add(new(input.Text("subject") ?? "", "pending"));
                    break;
                case "TaskUpdate" when numbers.LastIndexOf(input.Get("taskId").ToString()) is >= 0 and var index:
                    activity.Todos[index] = new(
                        input.Text("subject") ?? activity.Todos[index].Text,
                        input.Text("status") ?? activity.Todos[index].Status
                    );
                    break;
            }
        }

        activity.Todos.RemoveAll(todo => todo.Status == "deleted");
        return activity;
    }

    [GeneratedRegex(
        @"<(?<tag>system-reminder|local-command-\w+|ide_\w+|bash-\w+|task-notification|user-prompt-submit-hook)>.*?(</\k<tag>>|\z)|^\s*\[Request interrupted by user[^\]]*\]",
        RegexOptions.Singleline
    )]
    private static partial Regex Injected();

    [GeneratedRegex(
        "<command-name>(?<name>.*?)</command-name>(.*?<command-args>(?<words>.*?)</command-args>)?",
        RegexOptions.Singleline
    )]
    private static partial Regex Command();

    [GeneratedRegex("(?<=#)[0-9]+")]
    private static partial Regex TaskNumber();
}
