using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>A piece of a line that can be replaced: a label's value or a table cell.</summary>
/// <param name="Line">Its line.</param>
/// <param name="Start">Its offset in the file.</param>
/// <param name="Raw">Its Markdown, without the spaces around it.</param>
internal sealed record MarkdownField(int Line, int Start, string Raw)
{
    /// <summary>The value without bold marks or backticks around it.</summary>
    public string Value => Raw.Trim('*', '`', '_', ' ');

    public TextEdit ReplaceWith(string raw) => new(Start, Start + Raw.Length, raw);
}
