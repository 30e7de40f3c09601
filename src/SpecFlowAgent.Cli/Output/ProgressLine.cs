using System.Diagnostics;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output;

/// <summary>Lines of a terminal that are redrawn in place, with the time so far. Any thread may draw them.</summary>
internal sealed class ProgressLine(TextWriter writer)
{
    private const string EraseLine = "\r\e[K";
    private const string LineUp = "\e[A";
    private const int MinWidth = 20;
    private static readonly TimeSpan MinInterval = TimeSpan.FromMilliseconds(80);

    private readonly Lock sync = new();
    private long? shownSince;
    private long drawnAt;
    private int linesAbove;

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
            var width = Math.Max(MinWidth, Console.WindowWidth - 1);
            var lines = text.Split('\n')
                .Take(Math.Max(1, Console.WindowHeight - 1))
                .Select(line => $"{seconds, 4:0}s {Printer.Sanitize(Words.ToSingleLine(line))}")
                .ToList();
            writer.Write(Erase() + string.Join('\n', lines.Select(line => Words.Truncate(line, width))));
            linesAbove = lines.Count - 1;
        }
    }

    public void Clear()
    {
        lock (sync)
        {
            if (shownSince is not null)
            {
                shownSince = null;
                writer.Write(Erase());
                linesAbove = 0;
            }
        }
    }

    private string Erase() => EraseLine + string.Concat(Enumerable.Repeat(LineUp + EraseLine, linesAbove));
}
