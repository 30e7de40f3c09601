using System.Diagnostics;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output;

/// <summary>One line of a terminal that is redrawn in place, with the time so far. Any thread may draw it.</summary>
internal sealed class ProgressLine(TextWriter writer)
{
    private const string EraseLine = "\r\e[K";
    private const int MinWidth = 20;
    private static readonly TimeSpan MinInterval = TimeSpan.FromMilliseconds(80);

    private readonly Lock sync = new();
    private long? shownSince;
    private long drawnAt;

    public void Draw(string text)
    {
        lock (sync)
        {
            if (shownSince is not null && Stopwatch.GetElapsedTime(drawnAt) < MinInterval)
            {
                return;
            }

            drawnAt = Stopwatch.GetTimestamp();
            shownSince ??= drawnAt;
            var seconds = Stopwatch.GetElapsedTime(shownSince.Value).TotalSeconds;
            var line = $"{seconds, 4:0}s {Printer.Sanitize(Words.ToSingleLine(text))}";
            var width = Math.Max(MinWidth, Console.WindowWidth - 1);
            writer.Write(EraseLine + Words.Truncate(line, width));
        }
    }

    public void Clear()
    {
        lock (sync)
        {
            if (shownSince is not null)
            {
                shownSince = null;
                writer.Write(EraseLine);
            }
        }
    }
}
