using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>The MCP server. It keeps nothing between requests, so it always sees the files as they are on disk.</summary>
internal sealed class SpecMcpServer(RunContext context, bool isReadOnly)
{
    private const string Documents = "spec://project/";
    private const string Skills = "spec://skills";

    private readonly List<McpTool> tools = McpTool.All.FindAll(tool =>
        !isReadOnly || tool.Effect == McpToolEffect.Reads
    );

    public static Verb Command()
    {
        var readOnly = Verb.Flag("--read-only", "Leave out every tool that writes or runs something");
        return new Verb("mcp", "Serve the project over MCP, on stdin and stdout", "spec mcp", "spec mcp --read-only")
            .With(readOnly)
            .Does(call =>
            {
                new SpecMcpServer(call.Context, call.Get(readOnly)).Serve().GetAwaiter().GetResult();
                return CommandOutcome.Raw("");
            });
    }

    private static ValueTask<T> Answer<T>(Func<T> answer)
    {
        try
        {
            return new(answer());
        }
        catch (SpecException error)
        {
            throw new McpProtocolException($"{error.Message} {error.Fix}", McpErrorCode.InvalidParams);
        }
    }

    private static string MimeOf(string path) =>
        path.EndsWith(".json", StringComparison.Ordinal) ? "application/json" : "text/markdown";

    private static GetPromptResult Prompt(GetPromptRequestParams? asked)
    {
        var (skill, request) = (
            Skill.Named(asked?.Name ?? ""),
            asked?.Arguments is { } arguments && arguments.TryGetValue("request", out var value) ? value.Text() : null
        );
        return new()
        {
            Description = skill.Description,
            Messages =
            [
                new()
                {
                    Role = Role.User,
                    Content = new TextContentBlock { Text = $"{skill.LinkedTo(Skills)}\n\n{request}".Trim() },
                },
            ],
        };
    }

    private async Task Serve()
    {
        var options = new McpServerOptions
        {
            ServerInfo = new() { Name = "spec", Version = ToolInfo.Version },
            ServerInstructions =
                "spec keeps this project's plan and progress. Call brief first. Never tick a box or edit state.json yourself.",
            Handlers = new()
            {
                ListToolsHandler = (_, _) =>
                    new(new ListToolsResult { Tools = tools.ConvertAll(tool => tool.Describe()) }),
                CallToolHandler = async (request, cancellation) =>
                    await Task.Run(() => CallTool(request.Params, cancellation), cancellation),
                ListPromptsHandler = (_, _) =>
                    new(
                        new ListPromptsResult
                        {
                            Prompts = Skill.Names.ConvertAll(name => new Prompt
                            {
                                Name = name,
                                Description = Skill.Named(name).Description,
                                Arguments = [new() { Name = "request", Description = "What you want, in your words" }],
                            }),
                        }
                    ),
                GetPromptHandler = (request, _) => Answer(() => Prompt(request.Params)),
                ListResourcesHandler = (_, _) =>
                    Answer(() =>
                        new ListResourcesResult
                        {
                            Resources =
                            [
                                .. DocumentPaths()
                                    .Select(each => new Resource
                                    {
                                        Uri = each.Key,
                                        Name = each.Value,
                                        MimeType = MimeOf(each.Value),
                                    }),
                            ],
                        }
                    ),
                ReadResourceHandler = (request, _) => Answer(() => Read(request.Params?.Uri ?? "")),
            },
        };

        await using var transport = new DrainingTransport(Console.OpenStandardInput(), Console.OpenStandardOutput());
        await using var server = McpServer.Create(transport, options);
        await server.RunAsync(context.Cancellation);
    }

    private CallToolResult CallTool(CallToolRequestParams? call, CancellationToken cancellation)
    {
        var tool = tools.Find(each => each.Name == call?.Name)
            ?? throw new McpProtocolException(
                $"There is no tool '{call?.Name}'{(isReadOnly ? " in a read-only server" : "")}.",
                McpErrorCode.InvalidParams
            );
        using var output = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(output, output, () => Stream.Null);
        var hasFailed = true;
        try
        {
            hasFailed =
                App.Run(
                    tool.CommandLine(call?.Arguments ?? new Dictionary<string, JsonElement>()),
                    terminal,
                    context with
                    {
                        Cancellation = cancellation,
                    }
                ) != 0;
        }
        catch (SpecException error)
        {
            terminal.ErrorPrinter.Failure(error);
        }

        // Indentation would only cost the model tokens. Findings and a failed validation are answers, not errors.
        var json = LooseJson.Parse(output.ToString());
        var isJson = json.ValueKind == JsonValueKind.Object;
        return new()
        {
            IsError = hasFailed && (!isJson || json.Has("error")),
            Content =
            [
                new TextContentBlock
                {
                    Text = isJson ? JsonEditor.Format(JsonObject.Create(json), null) : output.ToString(),
                },
            ],
        };
    }

    /// <summary>By URI. Only what is listed here can be read, and a link out of the project is not listed.</summary>
    private Dictionary<string, string> DocumentPaths() =>
        ProjectRoot.Find(context) is not { } root
            ? []
            : new FileStore(root)
                .FilesUnder(root.SpecDir)
                .Where(path =>
                    (path.EndsWith(".md", StringComparison.Ordinal) || path == root.SpecPath("state.json"))
                    && root.Contains(path)
                )
                .ToDictionary(path =>
                    Documents
                    + string.Join('/', path[(root.SpecDir.Length + 1)..].Split('/').Select(Uri.EscapeDataString))
                );

    private ReadResourceResult Read(string uri)
    {
        var text =
            EmbeddedFiles.List("skills").Find(path => uri == $"{Skills}/{path}") is { } reference
                ? EmbeddedFiles.Read($"skills/{reference}")
            : DocumentPaths().TryGetValue(uri, out var document)
                ? SecretScanner.Redact(new ProjectStore(context).OpenFiles().Read(document)?.Text ?? "")
            : throw new McpProtocolException($"There is no resource {uri}.", McpErrorCode.ResourceNotFound);
        return new()
        {
            Contents =
            [
                new TextResourceContents
                {
                    Uri = uri,
                    MimeType = MimeOf(uri),
                    Text = text,
                },
            ],
        };
    }
}
