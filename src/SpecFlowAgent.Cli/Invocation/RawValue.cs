using System.Text.Json.Nodes;
using SpecFlowAgent.Cli.Output;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>Text that is printed as it is, such as help, a schema or a hook's reply.</summary>
internal sealed class RawValue(string text) : CommandValue
{
    public override JsonNode ToJson() => JsonValue.Create(text);

    public override void WriteText(Terminal terminal) => terminal.Out.Write(text);

    public override void WriteJson(Terminal terminal) => WriteText(terminal);
}
