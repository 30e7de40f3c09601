using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan;

internal sealed record StatusRow(int Number, char Letter, string Name, string Status, List<MarkdownField> Cells)
{
    public int Line => Cells[0].Line;
}
