using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// The rows and list items of a session's validation report and summary. They quote test output, which is respelt
/// so that a report earns no non-ASCII finding of its own.
/// </summary>
internal sealed class ReportFormatter(ProjectView project)
{
    public TemplateModel RuleRow(RuleResult result) =>
        new()
        {
            ["name"] = result.Name,
            ["status"] = result.Status.ToName().ToUpperInvariant(),
            ["detail"] = Cell($"{result.Detail} {result.Fix}"),
        };

    public TemplateModel GateRow(string name, string command, CheckStatus status, TestCounts? tests) =>
        new()
        {
            ["name"] = Cell(name),
            ["command"] = Cell(MarkdownText.InlineCode(command)),
            ["status"] = status.ToName().ToUpperInvariant(),
            ["tests"] = tests?.ToString() ?? "-",
        };

    public List<string> Items(IEnumerable<string> items) =>
        [.. items.Select(item => MarkdownText.EscapeParagraph(project.FormatTitle(item)))];

    public List<string> Waivers(List<Waiver> waivers) =>
        waivers.ConvertAll(waiver =>
            $"**{waiver.Name}**: {project.FormatProse(waiver.Why)} ({project.FormatTitle(waiver.Detail)})"
        );

    private string Cell(string text) => MarkdownText.EscapeCell(project.FormatTitle(text));
}
