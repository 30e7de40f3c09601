using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol.Protocol;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Memory;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>An MCP tool as a command line, so that it can never differ from the CLI.</summary>
internal sealed record McpTool(
    string Name,
    string Command,
    McpToolEffect Effect,
    string Description,
    params McpParameter[] Parameters
)
{
    private static readonly McpParameter User = new(
        "user",
        "The user's own memory, which holds for all projects",
        "boolean"
    );
    private static readonly McpParameter Kind = new("kind") { Choices = [.. MemoryFiles.Kinds] };
    private static readonly McpParameter Budget = new("budget", "The most tokens", "integer");

    public static List<McpTool> All { get; } =
    [
        new("state", "analyze --json", McpToolEffect.Reads, "The phases, the current session and the next step."),
        new(
            "brief",
            "brief",
            McpToolEffect.Reads,
            "What you need for a step. Call it first.",
            new("step", "A prompt's name; by default the next step") { IsPositional = true },
            Budget
        ),
        new("handover", "handover", McpToolEffect.Reads, "All that another agent or chat needs to carry on.", Budget),
        new("check", "check --json", McpToolEffect.Reads, "Find mistakes and drift in the spec files."),
        new("task_list", "task list --json", McpToolEffect.Reads, "The current session's tasks."),
        new("task_next", "task next --json", McpToolEffect.Reads, "The task to work on."),
        new(
            "task_done",
            "task done --json",
            McpToolEffect.Runs,
            "Tick a task if its files exist and its check passes.",
            Word("id", "Such as T001")
        ),
        new(
            "task_add",
            "task add --json",
            McpToolEffect.Writes,
            "Add a task.",
            Word("text", "What to do, ending with its files in parentheses"),
            new("check", "A command that must pass"),
            new("covers", "Requirement ids")
        ),
        new(
            "task_change",
            "task --json",
            McpToolEffect.Writes,
            "Open a task again, drop it, or block it on a person.",
            Action("undo", "drop", "block"),
            Word("id"),
            new("why", "For drop and block")
        ),
        new("validate", "validate --json", McpToolEffect.Runs, "Run the gates and record the session's verdict."),
        new(
            "session",
            "session --json",
            McpToolEffect.Runs,
            "Start the next session, declare its plan ready, or complete it.",
            Action("start", "ready", "complete")
        ),
        new(
            "memory_save",
            "memory add --json",
            McpToolEffect.Writes,
            "Remember something beyond this chat.",
            Word("text"),
            Kind,
            User
        ),
        new(
            "memory_get",
            "memory list --json",
            McpToolEffect.Reads,
            "Get one remembered item, or all.",
            new("id") { IsPositional = true },
            Kind,
            User
        ),
        new(
            "memory_search",
            "memory search --json",
            McpToolEffect.Reads,
            "Search memory, past notes and imported chats.",
            Word("query"),
            User
        ),
    ];

    public ModelContextProtocol.Protocol.Tool Describe() =>
        new()
        {
            Name = Name,
            Description =
                Effect == McpToolEffect.Runs ? $"{Description} Runs the project's own commands." : Description,
            Annotations =
                Effect == McpToolEffect.Reads
                    ? new() { ReadOnlyHint = true }
                    : new ToolAnnotations
                    {
                        ReadOnlyHint = false,
                        DestructiveHint = Effect == McpToolEffect.Runs,
                        OpenWorldHint = Effect == McpToolEffect.Runs,
                    },
            InputSchema = JsonElement.Parse(
                JsonEditor.Format(
                    new JsonObject
                    {
                        ["type"] = "object",
                        ["properties"] = new JsonObject(
                            Parameters.Select(parameter =>
                                KeyValuePair.Create(parameter.Name, (JsonNode?)SchemaOf(parameter))
                            )
                        ),
                        ["required"] = JsonEditor.ArrayOf(
                            Parameters.Where(parameter => parameter.IsRequired).Select(parameter => parameter.Name)
                        ),
                    }
                )
            ),
        };

    /// <summary>A value is joined to its option or comes after <c>--</c>, so it can never pass for an option itself.</summary>
    public string[] CommandLine(IDictionary<string, JsonElement> arguments)
    {
        if (
            arguments.Keys.FirstOrDefault(name => !Array.Exists(Parameters, parameter => parameter.Name == name)) is
            { } unknown
        )
        {
            throw SpecException.Usage(
                $"{Name} has no argument '{unknown}'.",
                $"It takes: {(Parameters.Length == 0 ? "none" : string.Join(", ", Parameters.Select(parameter => parameter.Name)))}."
            );
        }

        var given = Parameters
            .Select(parameter => (Parameter: parameter, Value: ValueOf(parameter, arguments)))
            .Where(each => each.Value is not null)
            .ToList();
        return
        [
            .. Command.Split(' '),
            .. given
                .Where(each => !each.Parameter.IsPositional)
                .Select(each =>
                    each.Parameter.IsAction ? each.Value ?? ""
                    : each.Parameter.Type == "boolean" ? $"--{each.Parameter.Name}"
                    : $"--{each.Parameter.Name}={each.Value}"
                ),
            "--",
            .. given.Where(each => each.Parameter.IsPositional).Select(each => each.Value ?? ""),
        ];
    }

    private static McpParameter Word(string name, string description = "") =>
        new(name, description) { IsRequired = true, IsPositional = true };

    private static McpParameter Action(params string[] choices) =>
        new("action") { IsRequired = true, Choices = choices };

    private static JsonObject SchemaOf(McpParameter parameter) =>
        new(
            new Dictionary<string, JsonNode?>
            {
                ["type"] = parameter.Type,
                ["description"] = parameter.Description.Length > 0 ? parameter.Description : null,
                ["enum"] = parameter.Choices is null ? null : JsonEditor.ArrayOf(parameter.Choices),
            }.Where(member => member.Value is not null)
        );

    private static string? ValueOf(McpParameter parameter, IDictionary<string, JsonElement> arguments) =>
        (
            arguments.TryGetValue(parameter.Name, out var value) ? value.ValueKind : JsonValueKind.Null,
            parameter.Type
        ) switch
        {
            (JsonValueKind.Null, _) or (JsonValueKind.False, "boolean") when !parameter.IsRequired => null,
            (JsonValueKind.True, "boolean") or (JsonValueKind.Number, "integer") => value.GetRawText(),
            (JsonValueKind.String, "string") when parameter.Choices?.Contains(value.Text()) != false => value.Text()
                is ""
            && !parameter.IsRequired
                ? null
                : value.Text(),
            _ => throw SpecException.Usage(
                $"'{parameter.Name}' is missing or wrong.",
                parameter.Choices is { } choices
                    ? $"Give one of: {string.Join(", ", choices)}."
                    : $"Give it as a JSON {parameter.Type}."
            ),
        };
}
