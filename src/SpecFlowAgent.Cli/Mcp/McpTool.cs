using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol.Protocol;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Importing;
using SpecFlowAgent.Core.Memory;

namespace SpecFlowAgent.Cli.Mcp;

internal enum Effect
{
    Reads,
    Writes,

    /// <summary>It writes, and executes commands that the repository defines.</summary>
    Runs,
}

/// <summary>A tool's argument. It becomes the option <c>--name</c>, or else a word of the command line.</summary>
internal sealed record Parameter(string Name, string Description = "", string Type = "string")
{
    public bool IsRequired { get; init; }

    public string[]? Choices { get; init; }

    /// <summary>It is one of the command's own arguments, not an option.</summary>
    public bool IsPositional { get; init; }

    /// <summary>It names the subcommand.</summary>
    public bool IsAction => Name == "action";
}

/// <summary>An MCP tool as a command line, so that it can never differ from the CLI.</summary>
internal sealed record McpTool(
    string Name,
    string Command,
    Effect Effect,
    string Description,
    params Parameter[] Parameters
)
{
    private static readonly Parameter User = new(
        "user",
        "The user's own memory, which holds for all projects",
        "boolean"
    );
    private static readonly Parameter Kind = new("kind") { Choices = [.. MemoryFiles.Kinds] };
    private static readonly Parameter Budget = new("budget", "The most tokens", "integer");

    public static List<McpTool> All { get; } =
    [
        new("state", "analyze --json", Effect.Reads, "The phases, the current session and the next step."),
        new(
            "brief",
            "brief",
            Effect.Reads,
            "What you need for a step. Call it first.",
            new("step", "A prompt's name; by default the next step") { IsPositional = true },
            Budget
        ),
        new("handover", "handover", Effect.Reads, "All that another agent or chat needs to carry on.", Budget),
        new("check", "check --json", Effect.Reads, "Find mistakes and drift in the spec files."),
        new("task_list", "task list --json", Effect.Reads, "The current session's tasks."),
        new("task_next", "task next --json", Effect.Reads, "The task to work on."),
        new(
            "task_done",
            "task done --json",
            Effect.Runs,
            "Tick a task if its files exist and its check passes.",
            Word("id", "Such as T001")
        ),
        new(
            "task_add",
            "task add --json",
            Effect.Writes,
            "Add a task.",
            Word("text", "What to do, ending with its files in parentheses"),
            new("check", "A command that must pass"),
            new("covers", "Requirement ids")
        ),
        new(
            "task_change",
            "task --json",
            Effect.Writes,
            "Open a task again, drop it, or block it on a person.",
            Action("undo", "drop", "block"),
            Word("id"),
            new("why", "For drop and block")
        ),
        new("validate", "validate --json", Effect.Runs, "Run the gates and record the session's verdict."),
        new(
            "session",
            "session --json",
            Effect.Runs,
            "Start the next session, declare its plan ready, or complete it.",
            Action("start", "ready", "complete")
        ),
        new(
            "memory_save",
            "memory add --json",
            Effect.Writes,
            "Remember something beyond this chat.",
            Word("text"),
            Kind,
            User
        ),
        new(
            "memory_get",
            "memory list --json",
            Effect.Reads,
            "Get one remembered item, or all.",
            new("id") { IsPositional = true },
            Kind,
            User
        ),
        new(
            "memory_search",
            "memory search --json",
            Effect.Reads,
            "Search memory, past notes and imported chats.",
            Word("query"),
            User
        ),
    ];

    public ModelContextProtocol.Protocol.Tool Describe() =>
        new()
        {
            Name = Name,
            Description = Effect == Effect.Runs ? $"{Description} Runs the project's own commands." : Description,
            Annotations =
                Effect == Effect.Reads
                    ? new() { ReadOnlyHint = true }
                    : new ToolAnnotations
                    {
                        ReadOnlyHint = false,
                        DestructiveHint = Effect == Effect.Runs,
                        OpenWorldHint = Effect == Effect.Runs,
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

    private static Parameter Word(string name, string description = "") =>
        new(name, description) { IsRequired = true, IsPositional = true };

    private static Parameter Action(params string[] choices) => new("action") { IsRequired = true, Choices = choices };

    private static JsonObject SchemaOf(Parameter parameter) =>
        new(
            new Dictionary<string, JsonNode?>
            {
                ["type"] = parameter.Type,
                ["description"] = parameter.Description.Length > 0 ? parameter.Description : null,
                ["enum"] = parameter.Choices is null ? null : JsonEditor.ArrayOf(parameter.Choices),
            }.Where(member => member.Value is not null)
        );

    private static string? ValueOf(Parameter parameter, IDictionary<string, JsonElement> arguments) =>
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
