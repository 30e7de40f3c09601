using System.Text.Json.Nodes;
using SpecFlowAgent.Cli.Output;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>What an operation returned.</summary>
internal sealed class ResultValue<T>(T result, Action<Printer, T> print) : CommandValue
{
    public override JsonNode ToJson() => JsonOutput.ToObject(result);

    public override void WriteText(Terminal terminal) => print(terminal.Printer, result);

    public override void WriteJson(Terminal terminal) => JsonOutput.Write(terminal.Out, result);
}
