using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan;

/// <summary>A phase or a session in a <see cref="StatusTable"/>. <c>Letter</c> is the b of 03b, or NUL.</summary>
internal sealed record StatusRow(int Number, char Letter, string Name, string Status, List<MarkdownField> Cells)
{
    public int Line => Cells[0].Line;
}
