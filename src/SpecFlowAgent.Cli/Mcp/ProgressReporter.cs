using System.Diagnostics;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>Tells a client that a long call is still at work, so that it shows that and does not give up.</summary>
/// <param name="server">The server that took the call.</param>
/// <param name="token">What the client sent to ask for progress; null if it did not.</param>
internal sealed class ProgressReporter(McpServer server, ProgressToken? token)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private const int MaxMessageLength = 200;

    private volatile string activity = "Working";

    public void Report(string? text)
    {
        if (text is not null)
        {
            activity = text;
        }
    }

    /// <summary>Sends the seconds so far and the latest activity, until the work is done.</summary>
    public async Task<T> WhileAsync<T>(Task<T> work, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (token is { } asked && await Task.WhenAny(work, Task.Delay(Interval, CancellationToken.None)) != work)
        {
            var progress = new ProgressNotificationValue
            {
                Progress = (int)Stopwatch.GetElapsedTime(start).TotalSeconds,
                Message = Words.Truncate(SecretScanner.Redact(activity), MaxMessageLength),
            };
            await server.NotifyProgressAsync(asked, progress, cancellationToken: cancellation);
        }

        return await work;
    }
}
