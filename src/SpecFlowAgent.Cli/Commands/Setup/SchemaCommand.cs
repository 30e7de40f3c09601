using System.Text.Json.Nodes;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Commands.Setup;

/// <summary><c>spec schema</c>: prints one of the built-in JSON Schemas, or lists their names.</summary>
internal static class SchemaCommand
{
    public static Verb Build()
    {
        var name = Verb.Optional("NAME", "state, config, plan or another; without it, the names are listed");
        return new Verb("schema", "Print a JSON Schema", "spec schema plan")
            .With(name)
            .Does(call => Show(call, call.Optional(name)));
    }

    private static CommandOutcome Show(CommandCall call, string? name)
    {
        var text = name is null ? ListNames(call.WantsJson) : JsonSchemas.ReadText(name).TrimEnd();
        return CommandOutcome.Raw(text + "\n");
    }

    private static string ListNames(bool asJson)
    {
        if (asJson)
        {
            return JsonFormatter.Format(new JsonObject { ["schemas"] = JsonEditor.ArrayOf(JsonSchemas.Names) });
        }

        return string.Join('\n', JsonSchemas.Names);
    }
}
