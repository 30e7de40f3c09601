namespace SpecFlowAgent.Cli.Output;

/// <summary>A piece of a line in one colour.</summary>
internal readonly record struct StyledText(string Text, TextStyle Style = TextStyle.Plain)
{
    public static implicit operator StyledText(string text) => new(text);
}
