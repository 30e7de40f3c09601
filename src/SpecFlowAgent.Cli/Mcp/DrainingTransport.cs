using System.Collections.Concurrent;
using System.IO.Pipelines;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>The SDK drops its answers as soon as stdin ends. This holds the end back until they are out, so that requests can be piped in.</summary>
internal sealed class DrainingTransport : StreamServerTransport
{
    // A client also closes stdin to shut the server down, perhaps in the middle of a long validation.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, bool> unanswered = new();

    public DrainingTransport(Stream input, Stream output)
        : this(input, output, new()) { }

    private DrainingTransport(Stream input, Stream output, Pipe pipe)
        : base(pipe.Reader.AsStream(), output, "spec") =>
        _ = DedicatedThread.Run(() => Forward(input, pipe.Writer.AsStream()));

    public override async Task SendMessageAsync(JsonRpcMessage message, CancellationToken cancellationToken = default)
    {
        await base.SendMessageAsync(message, cancellationToken);
        unanswered.TryRemove(message is JsonRpcMessageWithId answer ? answer.Id.ToString() : "", out _);
    }

    private bool Forward(Stream input, Stream inner)
    {
        using var reader = new StreamReader(input);
        using var writer = new StreamWriter(inner) { AutoFlush = true };
        while (reader.ReadLine() is { } line)
        {
            if (LooseJson.Parse(line) is var message && message.Has("id") && message.Has("method"))
            {
                unanswered[message.Get("id").ToString()] = true;
            }

            writer.WriteLine(line);
        }

        return SpinWait.SpinUntil(() => unanswered.IsEmpty, Patience);
    }
}
