using System.Text.Json.Nodes;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>The command could not give an answer. A failed validation is an answer, and so not one of these.</summary>
internal sealed class ErrorValue(SpecException error) : CommandValue
{
    public override JsonNode ToJson() =>
        new JsonObject
        {
            ["error"] = new JsonObject
            {
                ["code"] = error.Code,
                ["message"] = error.Message,
                ["fix"] = error.Fix,
                ["file"] = error.File,
                ["line"] = error.Line,
            },
        };

    public override void WriteText(Terminal terminal) => terminal.ErrorPrinter.Failure(error);
}
