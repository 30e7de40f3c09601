namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>The kind of block that a line of Markdown belongs to.</summary>
internal enum LineKind : byte
{
    /// <summary>A heading, a blank line, a rule, indented code or HTML.</summary>
    Other,

    /// <summary>Running text, which includes list items and table rows.</summary>
    Paragraph,

    /// <summary>Fenced code, with its fences.</summary>
    Code,

    /// <summary>An HTML comment that starts a line.</summary>
    Comment,
}
