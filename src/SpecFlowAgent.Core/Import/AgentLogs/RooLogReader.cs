using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>A Roo Code task, from the messages sent to the model or from those that were displayed.</summary>
internal static partial class RooLogReader
{
    public static bool IsLine(JsonElement line) =>
        (line.Has("role") && line.Has("content")) || (line.Has("ts") && (line.Has("say") || line.Has("ask")));

    /// <param name="lines">The file's items.</param>
    /// <param name="path">The file, beside which the task's id and workspace may be.</param>
    public static Conversation Read(List<JsonElement> lines, string? path)
    {
        var about =
            path is not null
            && Path.Join(Path.GetDirectoryName(path), "history_item.json") is var beside
            && File.Exists(beside)
                ? LooseJson.Parse(TextFile.Load(beside, beside).Text)
                : default;
        var activity = new ActivityRecorder();
        var messages = lines.Exists(line => line.Has("role")) ? Sent(lines, activity) : Displayed(lines, activity);
        return activity.AddTo(
            Conversation.Of("roo-code", about.Text("id"), about.Text("task"), messages),
            about.Text("workspace")
        );
    }

    /// <summary>The person's words in a message of the role "user", which may stand inside a tool's result.</summary>
    public static string Typed(string text) =>
        Wrapped().Matches(text) is { Count: > 0 } found
            ? found.Select(match => match.Groups["words"].Value.Trim()).Joined()
        : Automatic().IsMatch(text) ? ""
        : Environment().Replace(text, "");

    /// <summary>An answer without its reasoning and its older, XML tool calls.</summary>
    public static string Said(string text) =>
        XmlCall()
            .Replace(text, call =>
                call.Groups["tool"].Value is "attempt_completion" or "ask_followup_question"
                    ? Argument(call, "result") ?? Argument(call, "question") ?? ""
                    : ""
            );

    private static List<Message> Sent(List<JsonElement> lines, ActivityRecorder activity)
    {
        List<Message> messages = [];
        string? command = null;
        foreach (var line in lines.Where(line => !line.IsTrue("isSummary") && !line.IsTrue("isTruncationMarker")))
        {
            var (texts, blocks) = (line.Get("content").Texts().ToList(), line.Items("content").ToList());
            if (line.Text("role") == "user")
            {
                var results = blocks
                    .Where(block => block.Text("type") == "tool_result")
                    .SelectMany(block => block.Get("content").Texts())
                    .ToList();
                var isAutomatic = results.Count > 0 || texts.Exists(Automatic().IsMatch);
                messages.Add(
                    new(
                        true,
                        results
                            .Concat(texts)
                            .Where(text => !isAutomatic || Wrapped().IsMatch(text))
                            .Select(Typed)
                            .Joined()
                    )
                );
                if (ExitCode().Match(results.Concat(texts).Joined()) is { Success: true } exit)
                {
                    activity.Ran(command, exit.Groups[1].Value != "0");
                }
            }
            else if (line.Text("role") == "assistant")
            {
                var calls = blocks.FindAll(block => block.Text("type") == "tool_use");
                messages.Add(
                    new(
                        false,
                        texts
                            .Select(Said)
                            .Concat(
                                calls.Select(call =>
                                    call.Get("input").Text("result") ?? call.Get("input").Text("question")
                                )
                            )
                            .Joined()
                    )
                );
                command = null;
                calls.ForEach(call => Record(call.Text("name"), name => call.Get("input").Text(name)));
                XmlCall()
                    .Matches(texts.Joined())
                    .ToList()
                    .ForEach(call => Record(call.Groups["tool"].Value, name => Argument(call, name)));
            }
        }

        return messages;

        void Record(string? tool, Func<string, string?> argument)
        {
            command = tool == "execute_command" ? argument("command") : command;
            activity.Changed(
                tool
                    is "write_to_file"
                        or "apply_diff"
                        or "insert_content"
                        or "search_and_replace"
                        or "search_replace"
                        or "edit_file"
                        or "edit"
                    ? argument("path") ?? argument("file_path")
                    : null
            );
            activity.Todos =
                tool != "update_todo_list"
                    ? activity.Todos
                    :
                    [
                        .. TodoLine()
                            .Matches(argument("todos") ?? "")
                            .Select(todo => new Todo(
                                todo.Groups[2].Value.Trim(),
                                todo.Groups[1].Value switch
                                {
                                    "x" or "X" => "completed",
                                    " " => "pending",
                                    _ => "in_progress",
                                }
                            )),
                    ];
        }
    }

    private static List<Message> Displayed(List<JsonElement> lines, ActivityRecorder activity)
    {
        List<Message> messages = [];
        foreach (var line in lines.Where(line => !line.IsTrue("partial")))
        {
            var (kind, text) = (line.Text("say") ?? line.Text("ask"), line.Text("text") ?? "");
            var detail = kind is "tool" or "followup" ? LooseJson.Parse(text) : default;
            activity.Changed(
                detail.Text("tool") is "editedExistingFile" or "newFileCreated" or "appliedDiff"
                    ? detail.Text("path")
                    : null
            );
            activity.Todos = detail.Has("todos")
                ?
                [
                    .. detail
                        .Items("todos")
                        .Select(todo => new Todo(todo.Text("content") ?? "", todo.Text("status") ?? "pending")),
                ]
                : activity.Todos;
            if (kind is "text" or "user_feedback" or "completion_result" or "followup")
            {
                messages.Add(new(kind == "user_feedback" || messages.Count == 0, detail.Text("question") ?? text));
            }
        }

        return messages;
    }

    private static string? Argument(Match call, string name) =>
        call.Value.Split($"<{name}>", 2) is [_, var rest] ? rest.Split($"</{name}>")[0].Trim() : null;

    [GeneratedRegex("<(?<tag>task|feedback|user_message|answer)>(?<words>.*?)</\\k<tag>>", RegexOptions.Singleline)]
    private static partial Regex Wrapped();

    [GeneratedRegex(
        @"^\s*(\[ERROR\] You did not use a tool|\[TASK RESUMPTION\]|\[Tool[^\]\n]*\]|\[\w+[^\n]*\] Result:)"
    )]
    private static partial Regex Automatic();

    [GeneratedRegex(@"<environment_details>.*?(</environment_details>|\z)", RegexOptions.Singleline)]
    private static partial Regex Environment();

    [GeneratedRegex(
        @"^<(?<tool>thinking|[a-z]+(_[a-z]+)+)>.*?</\k<tool>>",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex XmlCall();

    [GeneratedRegex("Exit code: (-?[0-9]+)")]
    private static partial Regex ExitCode();

    [GeneratedRegex(@"\[([ xX~-])\]\s+(.+)")]
    private static partial Regex TodoLine();
}
