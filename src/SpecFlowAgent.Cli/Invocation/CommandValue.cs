using System.Text.Json.Nodes;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>A command's answer, which can be had as JSON or as text for people.</summary>
internal abstract class CommandValue
{
    public abstract JsonNode ToJson();

    /// <summary>The text for people, without colour, from both streams.</summary>
    public string ToText()
    {
        using var text = new StringWriter { NewLine = "\n" };
        WriteText(new Terminal(text, text, () => Stream.Null));
        return text.ToString();
    }

    public abstract void WriteText(Terminal terminal);

    public virtual void WriteJson(Terminal terminal) => terminal.Out.WriteLine(JsonFormatter.Format(ToJson()));
}
