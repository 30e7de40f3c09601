using System.Collections.Concurrent;
using System.IO.Pipelines;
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
    // A client also closes stdin to shut the server down, perhaps in the middle of a long validation.
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, bool> unansweredIds = new();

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
        if (message is JsonRpcMessageWithId answer)
        {
            unansweredIds.TryRemove(answer.Id.ToString(), out _);
        }
    }

    private void Forward(Stream input, Stream toSdk)
    {
        using var reader = new StreamReader(input);
        using var writer = new StreamWriter(toSdk) { AutoFlush = true };
        while (reader.ReadLine() is { } line)
        {
            var message = LooseJson.Parse(line);
            var isRequest = message.Has("id") && message.Has("method");
            if (isRequest)
            {
                unansweredIds[message.Get("id").ToString()] = true;
            }

            writer.WriteLine(line);
        }

        SpinWait.SpinUntil(() => unansweredIds.IsEmpty, MaxWait);
    }
}
