using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Processes;

/// <summary>
/// Takes a command's output as it comes: all of it goes to a file, and the last lines are kept without colour codes.
/// </summary>
/// <param name="path">The file; null for none.</param>
/// <param name="onLine">Told of each line, one at a time.</param>
internal sealed partial class OutputLog(string? path, Action<string> onLine) : IDisposable
{
    private const int MaxLines = 200_000;
    private const int MaxLineLength = 2_000;

    private readonly Lock sync = new();
    private readonly Queue<string> lines = new();
    private readonly TextWriter file = Open(path);
    private bool isClosed;

    /// <summary>Whether there were too many lines to keep, so that the first are only in the file.</summary>
    public bool HasDroppedLines { get; private set; }

    public static string WithoutColour(string text) => EscapeSequence().Replace(text, "");

    public void Add(string line)
    {
        lock (sync)
        {
            // A process that the command left behind may go on printing.
            if (isClosed)
            {
                return;
            }

            file.WriteLine(line);
            var plain = WithoutColour(line);
            lines.Enqueue(plain[..Math.Min(plain.Length, MaxLineLength)]);
            if (lines.Count > MaxLines)
            {
                lines.Dequeue();
                HasDroppedLines = true;
            }

            onLine(plain);
        }
    }

    /// <summary>Stops listening, and gives the lines that were kept.</summary>
    public List<string> Close()
    {
        Dispose();
        return [.. lines];
    }

    public void Dispose()
    {
        lock (sync)
        {
            isClosed = true;
            file.Dispose();
        }
    }

    private static TextWriter Open(string? path)
    {
        if (path is null)
        {
            return TextWriter.Null;
        }

        var stream = BusyFiles.Retry(Path.GetFileName(path), () =>
            new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite)
        );
        return new StreamWriter(stream);
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|\e\][^\a\e]*(\a|\e\\)")]
    private static partial Regex EscapeSequence();
}
