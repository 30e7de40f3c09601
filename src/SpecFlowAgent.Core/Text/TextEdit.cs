namespace SpecFlowAgent.Core.Text;

/// <summary>Replaces the characters from <c>Start</c> up to <c>End</c>.</summary>
internal readonly record struct TextEdit(int Start, int End, string Text)
{
    public static TextEdit Insert(int at, string text) => new(at, at, text);
}
