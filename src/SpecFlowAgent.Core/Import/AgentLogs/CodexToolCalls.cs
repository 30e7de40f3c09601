using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Finds the changed files, failed commands and to-dos in the tool calls of a Codex log.</summary>
internal static partial class CodexToolCalls
{
    public static ActivityRecorder Record(List<JsonElement> items)
    {
        var activity = new ActivityRecorder();
        var resultsByCall = items.Where(item => item.Has("output")).IndexBy("call_id");
        foreach (var item in items)
        {
            var call = item.Text("type") == "item_completed" ? item.Get("item") : item;
            var result = resultsByCall.GetValueOrDefault(call.Text("call_id") ?? "");
            RecordCall(activity, call, output: result.Get("output").ContentTexts().JoinParagraphs());
        }

        return activity;
    }

    private static void RecordCall(ActivityRecorder activity, JsonElement call, string output)
    {
        var arguments = ArgumentsOf(call);
        var run = CommandRunOf(call, arguments, output);
        if (run.HasFailed is { } hasFailed)
        {
            activity.RecordCommand(run.Command, hasFailed);
        }

        var wasPatchRefused = output.StartsWith("apply_patch verification failed", StringComparison.Ordinal);
        if (run.HasFailed != true && !wasPatchRefused)
        {
            RecordPatch(activity, call.Text("input") ?? arguments.Text("input") ?? run.Command ?? "");
        }

        if (call.Text("status") is not ("failed" or "declined"))
        {
            foreach (var change in call.Get("changes").Members())
            {
                activity.RecordChange(change.Name);
            }
        }

        if (call.Text("name") == "update_plan")
        {
            var steps = arguments.Items("plan");
            activity.Todos = [.. steps.Select(step => Todo.Of(step.Text("step"), step.Text("status")))];
        }
    }

    private static JsonElement ArgumentsOf(JsonElement call) =>
        call.Text("type") == "local_shell_call" ? call.Get("action") : LooseJson.Parse(call.Text("arguments"));

    /// <summary>An event states the exit code itself; for an item it is found in the output.</summary>
    private static CommandRun CommandRunOf(JsonElement call, JsonElement arguments, string output)
    {
        if (call.Number("exit_code") is { } exitCode)
        {
            return new CommandRun(CommandLineOf(call.Get("command")), HasFailed: exitCode != 0);
        }

        var command = CommandLineOf(arguments.Get("cmd")) ?? CommandLineOf(arguments.Get("command"));
        var printedCode = ExitCode().Match(output);
        return new CommandRun(command, HasFailed: printedCode.Success ? printedCode.Groups[1].Value != "0" : null);
    }

    private static string? CommandLineOf(JsonElement command)
    {
        var words = command.ContentTexts().ToList();
        return words switch
        {
            [] => null,
            [_, "-lc" or "-c", var script] => script,
            _ => string.Join(' ', words),
        };
    }

    private static void RecordPatch(ActivityRecorder activity, string patch)
    {
        foreach (Match header in PatchedFile().Matches(patch))
        {
            activity.RecordChange(header.Groups[1].Value);
        }
    }

    [GeneratedRegex("""(?:exited with code |Exit code: |"exit_code":\s*)(-?[0-9]+)""")]
    private static partial Regex ExitCode();

    // As in "*** Update File: src/main.js".
    [GeneratedRegex(@"^\*\*\* (?:Add File|Update File|Delete File|Move to): (.+)$", RegexOptions.Multiline)]
    private static partial Regex PatchedFile();

    /// <summary>A command and how it ended. <c>HasFailed</c> is null if the log does not say.</summary>
    private sealed record CommandRun(string? Command, bool? HasFailed);
}
