namespace SpecFlowAgent.Core.Formats.Markdown;

internal enum LineKind : byte
{
    Other,
    Paragraph,
    Code,
    Comment,
}
