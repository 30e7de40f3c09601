using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>Answers Claude Code's and Cursor's hooks. It runs nothing that the repository defines.</summary>
internal static class HookHandler
{
    // Claude Code replaces a hook's output with a preview beyond 10,000 characters.
    private const int BriefBudget = 1800;

    public static HookReply Answer(RunContext context, string name, TextFile input)
    {
        var call = string.IsNullOrWhiteSpace(input.Text) ? null : new JsonFile(input).Root;
        var isCursor = call?["workspace_roots"] is not null || call?["conversation_id"] is not null;
        var start = Path.GetFullPath(
            call?["cwd"]?.String ?? call?["workspace_roots"]?.Children.FirstOrDefault()?.String ?? ".",
            context.Directory
        );
        var file = (call?["tool_input"]?["file_path"] ?? call?["tool_input"]?["path"] ?? call?["file_path"])?.String
            is { } named
            ? Path.GetFullPath(named, start)
            : null;
        if (ProjectRoot.Find(context with { Directory = Path.GetDirectoryName(file) ?? start }) is not { } root)
        {
            return new([]);
        }

        var (store, path) = (new ProjectStore(context, root), file is null ? "" : root.RelativePath(file));
        return name.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant() switch
        {
            "sessionstart" => Context("SessionStart", Brief.Of(store.Read(), context, null, BriefBudget).Text),
            "preedit" or "pretooluse" => root.InSpecDir(path)
            && call?["tool_name"]?.String != "Read"
            && Guard(store, path) is { } why
                ? new(isCursor ? new() { ["permission"] = "deny", ["agent_message"] = why } : [], why)
                : new([]),
            "postedit" or "posttooluse" or "afterfileedit" => Context(
                "PostToolUse",
                root.InSpecDir(path) && !path.StartsWith(root.Local, StringComparison.Ordinal)
                    ? Findings(store, path)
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
    private static string? Guard(ProjectStore store, string path)
    {
        if (ProjectPath.NameOf(path) != "evidence.jsonl" && path != store.Root.SpecPath("state.json"))
        {
            return null;
        }

        var project = store.Read();
        return path == project.StatePath
            ? $"Only spec edits state.json. Use `spec phase new`, `spec session start`, `spec session complete` or `spec check --fix`. Next is `{NextSteps.For(project).Command}`."
            : "Only spec writes evidence.jsonl. Run `spec task done ID` or `spec validate`, which record what really ran.";
    }

    // Totals are left to `session ready` and the task commands, so that the agent is never asked to count.
    private static string Findings(ProjectStore store, string path) =>
        string.Join(
            '\n',
            new FindingCollector(store.OpenFiles(), store.Context)
                .Run(withSchemas: false, only: path)
                .Where(finding =>
                    finding.Severity > Severity.Advice
                    && finding.Code is not ("total-tasks-stale" or "progress-table-stale")
                )
                .Take(15)
                .Select(finding => $"{finding} {finding.Fix}")
        );
}
