using System.Diagnostics;
using System.Text;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output;

/// <summary>The three standard streams, and what they can show.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, Func<Stream> openInput)
{
    private readonly Lock progressLock = new();
    private long startedAt;
    private long drawnAt;

    public TextWriter Out => output;

    public TextWriter Error => error;

    public Stream Input => field ??= openInput();

    public Func<bool> IsOutColoured { get; init; } = () => false;

    public Func<bool> IsErrorColoured { get; init; } = () => false;

    /// <summary>Whether stderr is a terminal, where a line can be redrawn.</summary>
    public Func<bool> IsLive { get; init; } = () => false;

    public Printer Printer => field ??= new(output, IsOutColoured());

    public Printer ErrorPrinter => field ??= new(error, IsErrorColoured());

    public static Terminal OfProcess()
    {
        var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        var wantsColour = !isDumb && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        return new(
            Writer(Console.OpenStandardOutput(), false),
            Writer(Console.OpenStandardError(), true),
            Console.OpenStandardInput
        )
        {
            IsOutColoured = () => wantsColour && !Console.IsOutputRedirected,
            IsErrorColoured = () => wantsColour && !Console.IsErrorRedirected,
            IsLive = () => !isDumb && !Console.IsErrorRedirected,
        };

        static StreamWriter Writer(Stream stream, bool autoFlush) =>
            new(stream, new UTF8Encoding(false), autoFlush ? 256 : 4096) { NewLine = "\n", AutoFlush = autoFlush };
    }

    /// <summary>Redraws one line on a terminal, with the time so far; null clears it.</summary>
    public void Progress(string? text)
    {
        lock (progressLock)
        {
            if (
                text is null
                    ? startedAt == 0
                    : !IsLive() || (startedAt != 0 && Stopwatch.GetElapsedTime(drawnAt).TotalMilliseconds < 80)
            )
            {
                return;
            }

            drawnAt = Stopwatch.GetTimestamp();
            startedAt =
                text is null ? 0
                : startedAt == 0 ? drawnAt
                : startedAt;
            var line = text is null
                ? ""
                : $"{Stopwatch.GetElapsedTime(startedAt).TotalSeconds, 4:0}s {Printer.Sanitize(Words.OneLine(text))}";
            error.Write($"\r\e[K{Words.Shorten(line, Math.Max(20, Console.WindowWidth - 1))}");
        }
    }

    public void Flush()
    {
        try
        {
            output.Flush();
        }
        catch (IOException)
        {
            // The reader of a pipe has gone, as head does after its lines.
        }
    }
}
