using System.Text.Json;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Importing;

/// <summary>A Claude Code session. The role "user" also carries tool results and injected text, which nobody typed.</summary>
internal static partial class ClaudeCodeLog
{
    public static bool IsLine(JsonElement line) =>
        line.Has("parentUuid")
        || line.Has("sessionId")
        || (line.Text("type") is "user" or "assistant" && line.At("message").Has("content"));

    public static Conversation Read(List<JsonElement> lines)
    {
        var main = lines.FindAll(line =>
            !line.Is("isSidechain")
            && line.Text("type") is "user" or "assistant" or "system" or "attachment" or "progress"
        );
        var leaf = main.FindLast(line =>
                line.Text("type") is "user" or "assistant" or "attachment" && !line.Is("isMeta") && line.Has("uuid")
            )
            .Text("uuid");
        var chain = main.Exists(line => line.Text("parentUuid") is not null)
            ? LooseJson.Branch(leaf, main.By("uuid"), line => line.Text("parentUuid") ?? line.Text("logicalParentUuid"))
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
        line.Text("type") == "assistant" ? line.At("message").Text("id") : null;

    private static IEnumerable<JsonElement> Blocks(IEnumerable<JsonElement> lines, string type) =>
        lines.SelectMany(line => line.At("message").Items("content")).Where(block => block.Text("type") == type);

    private static Message? Spoken(List<JsonElement> turn) =>
        turn[0] switch
        {
            var line
                when line.Is("isMeta")
                    || line.Is("isCompactSummary")
                    || (line.At("origin").Text("kind") ?? line.At("attachment").At("origin").Text("kind"))
                        is not (null or "human") => null,
            var line when line.Text("type") == "assistant" && line.At("message").Text("model") != "<synthetic>" => new(
                false,
                turn.SelectMany(each => each.At("message").At("content").Texts()).Joined()
            ),
            var line when line.Text("type") == "user" => Typed(line.At("message").At("content")),
            var line when line.At("attachment").Text("type") == "queued_command" => Typed(
                line.At("attachment").At("prompt")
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
            Blocks(all, "tool_result").By("tool_use_id"),
            new List<string>()
        );
        foreach (var call in Blocks(shown, "tool_use"))
        {
            var (input, result) = (call.At("input"), results.GetValueOrDefault(call.Text("id") ?? ""));
            switch (call.Text("name"))
            {
                case "Edit" or "MultiEdit" or "Write" or "NotebookEdit" when !result.Is("is_error"):
                    activity.Changed(input.Text("file_path") ?? input.Text("notebook_path"));
                    break;
                case "Bash" or "PowerShell" when result.Has("type"):
                    activity.Ran(input.Text("command"), result.Is("is_error"));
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
                        TaskNumber().Match(result.At("content").Texts().Joined()) is { Success: true } number
                            ? number.Value
                            : $"{numbers.Count + 1}"
                    );
                    activity.Todos.Add(new(input.Text("subject") ?? "", "pending"));
                    break;
                case "TaskUpdate" when numbers.LastIndexOf(input.At("taskId").ToString()) is >= 0 and var index:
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
