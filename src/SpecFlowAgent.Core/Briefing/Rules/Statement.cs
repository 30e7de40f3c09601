namespace SpecFlowAgent.Core.Briefing.Rules;

/// <summary>One thing that a document says: a list item, a table's row, a paragraph or a block of code.</summary>
/// <param name="Chapter">The outermost section that it is in.</param>
/// <param name="Title">Its own section, after the chapter if that is another.</param>
/// <param name="Lead">The sentence or the columns that introduce its list or table; else empty.</param>
/// <param name="Text">Its Markdown.</param>
internal sealed record Statement(string Chapter, string Title, string Lead, string Text)
{
    public bool IsListItem => Text.StartsWith("- ", StringComparison.Ordinal);

    public bool IsCode =>
        Text.StartsWith("```", StringComparison.Ordinal) || Text.StartsWith("~~~", StringComparison.Ordinal);
}
