using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Checks;
using SpecFlowAgent.Core.Context;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Hosts;

/// <summary>What to print for the host, and why to block the agent's call, if at all.</summary>
internal sealed record HookReply(JsonObject Output, string? Refusal = null);

/// <summary>Answers Claude Code's and Cursor's hooks. It runs nothing that the repository defines.</summary>
internal static class Hooks
{
    // Claude Code replaces a hook's output with a preview beyond 10,000 characters.
    private const int BriefBudget = 1800;

    public static HookReply Answer(Surroundings world, string name, TextFile input)
    {
        var call = string.IsNullOrWhiteSpace(input.Text) ? null : new JsonFile(input).Root;
        var isCursor = call?["workspace_roots"] is not null || call?["conversation_id"] is not null;
        var start = Path.GetFullPath(
            call?["cwd"]?.String ?? call?["workspace_roots"]?.Children.FirstOrDefault()?.String ?? ".",
            world.Directory
        );
        var file = (call?["tool_input"]?["file_path"] ?? call?["tool_input"]?["path"] ?? call?["file_path"])?.String
            is { } named
            ? Path.GetFullPath(named, start)
            : null;
        if (ProjectRoot.Find(world with { Directory = Path.GetDirectoryName(file) ?? start }) is not { } root)
        {
            return new([]);
        }

        var (books, path) = (new Books(world, root), file is null ? "" : root.Relative(file));
        return name.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant() switch
        {
            "sessionstart" => Context("SessionStart", Brief.Of(books.Read(), world, null, BriefBudget).Text),
            "preedit" or "pretooluse" => root.InSpecDir(path)
            && call?["tool_name"]?.String != "Read"
            && Guard(books, path) is { } why
                ? new(isCursor ? new() { ["permission"] = "deny", ["agent_message"] = why } : [], why)
                : new([]),
            "postedit" or "posttooluse" or "afterfileedit" => Context(
                "PostToolUse",
                root.InSpecDir(path) && !path.StartsWith(root.Local, StringComparison.Ordinal)
                    ? Findings(books, path)
                    : ""
            ),
            _ => throw SpecException.Usage(
                $"There is no hook '{name}'.",
                "Name one of: session-start, pre-edit, post-edit."
            ),
        };

        HookReply Context(string eventName, string text) =>
            new(
                text.Length == 0 ? []
                : isCursor ? new() { ["additional_context"] = text }
                : new()
                {
                    ["hookSpecificOutput"] = new JsonObject
                    {
                        ["hookEventName"] = eventName,
                        ["additionalContext"] = text,
                    },
                }
            );
    }

    /// <summary>A file that cannot be read may be edited, or nobody could mend it.</summary>
    private static string? Guard(Books books, string path)
    {
        if (FileStore.NameOf(path) != "evidence.jsonl" && path != books.Root.Spec("state.json"))
        {
            return null;
        }

        var project = books.Read();
        return path == project.StatePath
            ? $"Only spec edits state.json. Use `spec phase new`, `spec session start`, `spec session complete` or `spec check --fix`. Next is `{NextSteps.For(project).Command}`."
            : "Only spec writes evidence.jsonl. Run `spec task done ID` or `spec validate`, which record what really ran.";
    }

    // Totals are left to `session ready` and the task commands, so that the agent is never asked to count.
    private static string Findings(Books books, string path) =>
        string.Join(
            '\n',
            new Checker(books.Files(), books.World)
                .Run(withSchemas: false, only: path)
                .Where(finding =>
                    finding.Severity > Severity.Advice
                    && finding.Code is not ("total-tasks-stale" or "progress-table-stale")
                )
                .Take(15)
                .Select(finding => $"{finding} {finding.Fix}")
        );
}
