using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>The tools that the MCP server offers, each with its command.</summary>
internal static class McpToolCatalog
{
    private static readonly McpParameter User = new(
        "user",
        McpParameterKind.Flag,
        "The user's own memory, which holds for all projects"
    );

    private static readonly McpParameter Kind = new("kind", McpParameterKind.Option)
    {
        Choices = [.. MemoryFiles.Kinds],
    };

    private static readonly McpParameter Budget = new("budget", McpParameterKind.Number, "The most tokens");

    private static readonly McpParameter Quick = new("quick", McpParameterKind.Option, "A quick task's name");

    public static List<McpTool> All { get; } =
    [
        new("state", "analyze", McpToolEffect.Reads, "The phases, the current session and the next step."),
        new(
            "brief",
            "brief",
            McpToolEffect.Reads,
            "What you need for a step. Call it first.",
            Optional("step", "A prompt's name; by default the next step"),
            Budget
        )
        {
            AnswersWithText = true,
        },
        new("handover", "handover", McpToolEffect.Reads, "All that another agent or chat needs to carry on.", Budget)
        {
            AnswersWithText = true,
        },
        new("map", "map", McpToolEffect.Reads, "The code's projects, types and tests.", Optional("path"), Budget)
        {
            AnswersWithText = true,
        },
        new("check", "check", McpToolEffect.Reads, "Find mistakes and drift in the spec files."),
        new("task_list", "task list", McpToolEffect.Reads, "The current session's tasks."),
        new("task_next", "task next", McpToolEffect.Reads, "The task to work on."),
        new(
            "task_done",
            "task done",
            McpToolEffect.Runs,
            "Tick a task if its files exist and its check passes.",
            Required("id", "Such as T001"),
            Quick
        ),
        new(
            "task_add",
            "task add",
            McpToolEffect.Writes,
            "Add a task.",
            Required("text", "What to do, ending with its files in parentheses"),
            Option("check", "A command that must pass"),
            Option("covers", "Requirement ids"),
            Quick
        ),
        new(
            "task_change",
            "task",
            McpToolEffect.Writes,
            "Open a task again, drop it, or block it on a person.",
            Action("undo", "drop", "block"),
            Required("id"),
            Option("why", "For drop and block")
        ),
        new("validate", "validate", McpToolEffect.Runs, "Run the gates and record the session's verdict.", Quick),
        new(
            "prove",
            "prove",
            McpToolEffect.Runs,
            "Take the change out, and see if a test notices.",
            Option("base", "A commit")
        ),
        new(
            "session",
            "session",
            McpToolEffect.Runs,
            "Start the next session, declare its plan ready, or complete it.",
            Action("start", "ready", "complete")
        ),
        new(
            "quick",
            "quick",
            McpToolEffect.Runs,
            "Start a small task outside the plan, or check and end it.",
            Action("new", "done"),
            Required("title"),
            Option("files", "For new: all that it changes, with commas")
        ),
        new(
            "requirement",
            "requirement",
            McpToolEffect.Writes,
            "Edit the PRD's requirements.",
            Action("list", "add", "change", "retire"),
            Optional("id"),
            Optional("text"),
            Option("why", "For retire")
        ),
        new(
            "memory_save",
            "memory add",
            McpToolEffect.Writes,
            "Remember something beyond this chat.",
            Required("text"),
            Kind,
            User
        ),
        new(
            "memory_get",
            "memory list",
            McpToolEffect.Reads,
            "Get one remembered item, or all.",
            Optional("id"),
            Kind,
            User
        ),
        new(
            "memory_search",
            "memory search",
            McpToolEffect.Reads,
            "Search memory, past notes and imported chats.",
            Required("query"),
            User
        ),
    ];

    private static McpParameter Required(string name, string description = "") =>
        Optional(name, description) with
        {
            IsRequired = true,
        };

    private static McpParameter Optional(string name, string description = "") =>
        new(name, McpParameterKind.Positional, description);

    private static McpParameter Option(string name, string description) =>
        new(name, McpParameterKind.Option, description);

    private static McpParameter Action(params string[] choices) =>
        new("action", McpParameterKind.Subcommand) { IsRequired = true, Choices = choices };
}
