using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>A Codex rollout. Most messages are in it twice, as an event and as an item sent to the model.</summary>
internal static partial class CodexLogReader
{
    public static bool IsLine(JsonElement line) =>
        (line.Has("payload") && line.Has("type"))
        || (line.Text("type") == "message" && line.Items("content").Any(block => block.Text("type") == "input_text"));

    public static Conversation Read(List<JsonElement> lines)
    {
        var items = lines.ConvertAll(line => line.Has("payload") ? line.Get("payload") : line);
        var (isUserInEvents, isModelInEvents) = (
            items.Exists(item => FromEvent(item)?.IsUser == true),
            items.Exists(item => FromEvent(item)?.IsUser == false)
        );
        List<Message> messages = [];
        foreach (var item in items)
        {
            if (
                (
                    FromEvent(item)
                    ?? (FromItem(item) is { } sent && !(sent.IsUser ? isUserInEvents : isModelInEvents) ? sent : null)
                ) is
                { Text.Length: > 0 } message
            )
            {
                messages.Add(message);
            }

            for (
                var turns = item.Text("type") == "thread_rolled_back" ? item.Number("num_turns") : 0;
                turns > 0 && messages.FindLastIndex(each => each.IsUser) is >= 0 and var last;
                turns--
            )
            {
                messages.RemoveRange(last, messages.Count - last);
            }
        }

        var meta = items[Math.Max(0, lines.FindIndex(line => line.Text("type") == "session_meta"))];
        return Activity(items).AddTo(Conversation.Of("codex", meta.Text("id"), null, messages), meta.Text("cwd"));
    }

    private static Message? FromEvent(JsonElement item) =>
        (item.Text("type"), item.Get("item").Text("type")) switch
        {
            ("user_message", _) when item.Has("message") => Typed(item.Get("message")),
            ("agent_message", _) when item.Has("message") => new(false, item.Text("message") ?? ""),
            ("item_completed", "UserMessage") => Typed(item.Get("item").Get("content")),
            ("item_completed", "AgentMessage") => new(false, item.Get("item").Get("content").Texts().Joined()),
            _ => null,
        };

    private static Message? FromItem(JsonElement item) =>
        (item.Text("type"), item.Text("role")) switch
        {
            ("message", "user") => Typed(item.Get("content")),
            ("message", "assistant") => new(false, item.Get("content").Texts().Joined()),
            _ => null,
        };

    private static Message Typed(JsonElement content) =>
        new(true, content.Texts().Select(text => Injected().Replace(text, "").Trim()).Joined());

    private static ActivityRecorder Activity(List<JsonElement> items)
    {
        var activity = new ActivityRecorder();
        var outputs = items.Where(item => item.Has("output")).IndexBy("call_id");
        foreach (var item in items.Select(item => item.Text("type") == "item_completed" ? item.Get("item") : item))
        {
            var arguments =
                item.Text("type") == "local_shell_call" ? item.Get("action") : LooseJson.Parse(item.Text("arguments"));
            var output = outputs.GetValueOrDefault(item.Text("call_id") ?? "").Get("output").Texts().Joined();
            var (command, exit) = item.Number("exit_code") is { } code
                ? (CommandOf(item.Get("command")), code != 0)
                : (
                    CommandOf(arguments.Get("cmd")) ?? CommandOf(arguments.Get("command")),
                    ExitCode().Match(output) is { Success: true } match ? match.Groups[1].Value != "0" : (bool?)null
                );
            if (exit is { } hasFailed)
            {
                activity.Ran(command, hasFailed);
            }

            var patched =
                exit == true || output.StartsWith("apply_patch verification failed", StringComparison.Ordinal)
                    ? []
                    : Patched()
                        .Matches(item.Text("input") ?? arguments.Text("input") ?? command ?? "")
                        .Select(file => file.Groups[1].Value);
            patched
                .Concat(
                    item.Text("status") is "failed" or "declined"
                        ? []
                        : item.Get("changes").Members().Select(change => change.Name)
                )
                .ToList()
                .ForEach(activity.Changed);
            activity.Todos =
                item.Text("name") == "update_plan"
                    ?
                    [
                        .. arguments
                            .Items("plan")
                            .Select(step => new Todo(step.Text("step") ?? "", step.Text("status") ?? "pending")),
                    ]
                    : activity.Todos;
        }

        return activity;
    }

    private static string? CommandOf(JsonElement command) =>
        command.Texts().ToList() switch
        {
            [] => null,
            [_, "-lc" or "-c", var script] => script,
            var words => string.Join(' ', words),
        };

    [GeneratedRegex(
        @"\A.*## My request for Codex:|\A\s*# AGENTS\.md instructions.*?(</INSTRUCTIONS>|\z)|<(?<tag>environment_context|user_instructions|turn_aborted|recommended_plugins|INSTRUCTIONS|skill|user_shell_command|subagent_notification)>.*?(</\k<tag>>|\z)",
        RegexOptions.Singleline
    )]
    private static partial Regex Injected();

    [GeneratedRegex("""(?:exited with code |Exit code: |"exit_code":\s*)(-?[0-9]+)""")]
    private static partial Regex ExitCode();

    [GeneratedRegex(@"^\*\*\* (?:Add File|Update File|Delete File|Move to): (.+)$", RegexOptions.Multiline)]
    private static partial Regex Patched();
}
