using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>The line of a model's reply that is being read. It only moves forward.</summary>
internal sealed class ReplyCursor(TextFile reply)
{
    private readonly string[] lines = SourceText.ToLf(reply.Text).Split('\n');
    private int index;

    /// <summary>Counts from 1.</summary>
    public int LineNumber => index + 1;

    public bool IsPastEnd => index >= lines.Length;

    public string Current => lines[index];

    public static bool IsMarker(string line, string marker) => line.TrimEnd() == marker;

    /// <summary>A line further down; null past the end.</summary>
    public string? Peek(int linesAhead = 1) => lines.ElementAtOrDefault(index + linesAhead);

    public void Advance() => index++;

    /// <summary>The lines above the current one, the nearest first.</summary>
    public IEnumerable<string> LinesAbove()
    {
        for (var above = index - 1; above >= 0; above--)
        {
            yield return lines[above];
        }
    }

    /// <summary>Moves to the next line that is this marker, and returns the lines in between.</summary>
    public List<string> ReadUntil(string marker)
    {
        var start = index + 1;
        var end = Array.FindIndex(lines, start, line => IsMarker(line, marker));
        if (end < 0)
        {
            throw Error($"This block is cut off: '{marker}' never comes.");
        }

        index = end;
        return [.. lines[start..end]];
    }

    public SpecException Error(string cause) =>
        SpecException.Unreadable(
            "bad-reply",
            cause,
            "Ask the model to send that edit again, whole.",
            reply.Path,
            LineNumber
        );
}
