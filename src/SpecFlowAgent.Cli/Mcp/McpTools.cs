using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>Lists and calls the MCP server's tools, through the same invoker as the terminal.</summary>
internal sealed class McpTools(RunContext context, bool isReadOnly)
{
    private readonly List<McpTool> offered = McpToolCatalog.All.FindAll(tool =>
        !isReadOnly || tool.Effect == McpToolEffect.Reads
    );

    public ListToolsResult List() => new() { Tools = offered.ConvertAll(tool => tool.Describe()) };

    public CallToolResult Call(
        CallToolRequestParams? request,
        Action<string?> onProgress,
        CancellationToken cancellation
    )
    {
        var tool = Find(request?.Name);
        string[] commandLine;
        try
        {
            commandLine = tool.ToCommandLine(request?.Arguments ?? new Dictionary<string, JsonElement>());
        }
        catch (SpecException error)
        {
            return ToResult(new ErrorValue(error), asText: true);
        }

        // The server's own streams carry the protocol, so a command gets none.
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, () => Stream.Null) { OnProgress = onProgress };
        var call = new CommandCall(commandLine, terminal, context with { Cancellation = cancellation });
        return ToResult(CommandInvoker.Invoke(call).Value, tool.AnswersWithText);
    }

    private static CallToolResult ToResult(CommandValue value, bool asText)
    {
        // Indentation would only cost the model tokens.
        var text = asText ? value.ToText() : JsonFormatter.Format(value.ToJson(), null);
        return new CallToolResult { IsError = value is ErrorValue, Content = [new TextContentBlock { Text = text }] };
    }

    private McpTool Find(string? name)
    {
        if (offered.Find(tool => tool.Name == name) is { } found)
        {
            return found;
        }

        var where = isReadOnly ? " in a read-only server" : "";
        throw new McpProtocolException($"There is no tool '{name}'{where}.", McpErrorCode.InvalidParams);
    }
}
