using System.IO.Pipelines;
using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>
/// The SDK drops its answers as soon as stdin ends. This holds the end back until they are out, so that requests can
/// be piped in.
/// </summary>
internal sealed class DrainingTransport : StreamServerTransport
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    private readonly Lock sync = new();

    /// <summary>A list, since a careless client may use an id twice.</summary>
    private readonly List<RequestId> unanswered = [];

    public DrainingTransport(Stream input, Stream output)
        : this(input, output, new Pipe()) { }

    private DrainingTransport(Stream input, Stream output, Pipe pipe)
        : base(pipe.Reader.AsStream(), output, "spec")
    {
        _ = DedicatedThread.Run(() => Forward(input, pipe.Writer.AsStream()));
    }

    public override async Task SendMessageAsync(JsonRpcMessage message, CancellationToken cancellationToken = default)
    {
        await base.SendMessageAsync(message, cancellationToken);
        if (message is JsonRpcMessageWithId answer and not JsonRpcRequest)
        {
            Forget(answer.Id);
        }
    }

    private void Forward(Stream input, Stream toSdk)
    {
        using var reader = new StreamReader(input);
        using var writer = new StreamWriter(toSdk) { AutoFlush = true };
        while (reader.ReadLine() is { } line)
        {
            Note(line);

            writer.WriteLine(line);
        }

        // Gates have their own time limits, and a client that will not wait ends the server with a signal.
        while (IsAnyUnanswered())
        {
            Thread.Sleep(PollInterval);
        }
    }

    private void Note(string line)
    {
        var message = TryParse(line);
        if (message is JsonRpcRequest request)
        {
            lock (sync)
            {
                unanswered.Add(request.Id);
            }
        }

        // A cancelled request gets no answer.
        if (message is JsonRpcNotification { Method: NotificationMethods.CancelledNotification })
        {
            var id = LooseJson.Parse(line).Get("params").Get("requestId");
            var isNumber = id.ValueKind == JsonValueKind.Number && id.TryGetInt64(out _);
            Forget(isNumber ? new RequestId(id.GetInt64()) : new RequestId(id.Text() ?? ""));
        }
    }

    private void Forget(RequestId id)
    {
        lock (sync)
        {
            unanswered.Remove(id);
        }
    }

    private bool IsAnyUnanswered()
    {
        lock (sync)
        {
            return unanswered.Count > 0;
        }
    }

    /// <summary>Read as the SDK will read it, so that only what it answers is waited for.</summary>
    private static JsonRpcMessage? TryParse(string line)
    {
        try
        {
            var type = McpJsonUtilities.DefaultOptions.GetTypeInfo(typeof(JsonRpcMessage));
            return JsonSerializer.Deserialize(line, type) as JsonRpcMessage;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
