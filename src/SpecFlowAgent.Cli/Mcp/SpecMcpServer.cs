using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>
/// The MCP server. It keeps nothing between requests, so it always sees the files as they are on disk.
/// </summary>
internal sealed class SpecMcpServer(RunContext context, bool isReadOnly)
{
    private const string Instructions =
        "spec keeps this project's plan and progress. Call brief first. Never tick a box or edit state.json yourself.";

    public async Task ServeAsync()
    {
        var options = new McpServerOptions
        {
            ServerInfo = new Implementation { Name = "spec", Version = ToolInfo.Version },
            ServerInstructions = Instructions,
            Handlers = CreateHandlers(),
        };
        await using var transport = new DrainingTransport(Console.OpenStandardInput(), Console.OpenStandardOutput());
        await using var server = McpServer.Create(transport, options);
        await server.RunAsync(context.Cancellation);
    }

    /// <summary>Turns a failure of ours into the protocol's error.</summary>
    private static ValueTask<T> Answer<T>(Func<T> answer)
    {
        try
        {
            return ValueTask.FromResult(answer());
        }
        catch (SpecException error)
        {
            throw new McpProtocolException($"{error.Message} {error.Fix}", McpErrorCode.InvalidParams);
        }
    }

    private static async ValueTask<CallToolResult> CallAsync(
        McpTools tools,
        RequestContext<CallToolRequestParams> request,
        CancellationToken cancellation
    )
    {
        var progress = new ProgressReporter(request.Server, request.Params?.ProgressToken);
        var work = DedicatedThread.Run(() => tools.Call(request.Params, progress.Report, cancellation));
        return await progress.WhileAsync(work, cancellation);
    }

    private McpServerHandlers CreateHandlers()
    {
        var tools = new McpTools(context, isReadOnly);
        var resources = new McpResources(context);
        return new McpServerHandlers
        {
            ListToolsHandler = (_, _) => Answer(tools.List),
            CallToolHandler = (request, token) => CallAsync(tools, request, token),
            ListPromptsHandler = (_, _) => Answer(McpPrompts.List),
            GetPromptHandler = (request, _) => Answer(() => McpPrompts.Get(request.Params)),
            ListResourcesHandler = (_, _) => Answer(resources.List),
            ReadResourceHandler = (request, _) => Answer(() => resources.Read(request.Params?.Uri ?? "")),
        };
    }
}
