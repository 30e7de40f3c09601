using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol.Protocol;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>An MCP tool. It stands for a command line, so that it can never differ from the CLI.</summary>
internal sealed record McpTool(
    string Name,
    string Command,
    McpToolEffect Effect,
    string Description,
    params McpParameter[] Parameters
)
{
    /// <summary>For a command whose text is already written for a model. Any other answers with its JSON.</summary>
    public bool AnswersWithText { get; init; }

    /// <summary>The tool as <c>tools/list</c> shows it.</summary>
    public Tool Describe()
    {
        var runsCommands = Effect == McpToolEffect.Runs;
        var annotations = new ToolAnnotations { ReadOnlyHint = Effect == McpToolEffect.Reads };
        if (Effect != McpToolEffect.Reads)
        {
            annotations.DestructiveHint = runsCommands;
            annotations.OpenWorldHint = runsCommands;
        }

        return new Tool
        {
            Name = Name,
            Description = runsCommands ? $"{Description} Runs the project's own commands." : Description,
            Annotations = annotations,
            InputSchema = JsonElement.Parse(JsonFormatter.Format(InputSchema())),
        };
    }

    /// <summary>
    /// A value is joined to its option or comes after <c>--</c>, so it can never pass for an option itself.
    /// </summary>
    public string[] ToCommandLine(IDictionary<string, JsonElement> arguments)
    {
        RequireKnownNames(arguments.Keys);
        var options = new List<string>();
        var positionals = new List<string>();
        foreach (var parameter in Parameters)
        {
            if (parameter.ToWord(arguments) is { } word)
            {
                var words = parameter.Kind == McpParameterKind.Positional ? positionals : options;
                words.Add(word);
            }
        }

        return [.. Command.Split(' '), .. options, "--", .. positionals];
    }

    private void RequireKnownNames(IEnumerable<string> given)
    {
        var known = Parameters.Select(parameter => parameter.Name).ToList();
        if (given.Except(known).FirstOrDefault() is { } unknown)
        {
            var names = known.Count == 0 ? "none" : string.Join(", ", known);
            throw SpecException.Usage($"{Name} has no argument '{unknown}'.", $"It takes: {names}.");
        }
    }

    private JsonObject InputSchema()
    {
        var properties = new JsonObject();
        foreach (var parameter in Parameters)
        {
            properties[parameter.Name] = parameter.ToSchema();
        }

        var required = Parameters.Where(parameter => parameter.IsRequired).Select(parameter => parameter.Name);
        return new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = JsonEditor.ArrayOf(required),
        };
    }
}
