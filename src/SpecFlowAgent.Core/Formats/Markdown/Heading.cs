namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>A heading and its section, which ends before the next heading of the same or a higher level.</summary>
internal sealed record Heading(int Level, string Text, int Line, int LastLine)
{
    public bool Covers(int line) => line >= Line && line <= LastLine;

    public bool Mentions(string words) => Text.Contains(words, StringComparison.OrdinalIgnoreCase);
}
