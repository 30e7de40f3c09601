using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>A session's <c>validation.md</c>. It is written anew each time, and keeps only its Notes section.</summary>
internal sealed record ValidationReport(
    Judgement Judgement,
    List<GateResult> Gates,
    List<Waiver> Waivers,
    List<string> Replanning
)
{
    public void Write(ProjectView project, RunContext context, Session session)
    {
        var format = new ReportFormatter(project);
        var model = new TemplateModel
        {
            ["notes"] = ReadNotes(project, session),
            ["id"] = session.Id.Text,
            ["date"] = context.Today,
            ["result"] = Judgement.Verdict.ToName().ToUpperInvariant(),
            ["checks"] = Judgement.Results.ConvertAll(format.RuleRow),
            ["gates"] = Gates.ConvertAll(gate => format.GateRow(gate.Name, gate.Run, gate.Status, gate.Tests)),
            ["failures"] = format.Items(Gates.SelectMany(gate => gate.Failures)),
            ["reviews"] = format.Items(Judgement.Reviews),
            ["waivers"] = format.Waivers(Waivers),
            ["replanning"] = format.Items(Replanning),
        };
        var text = TemplateRenderer.Render(project.Files, "defaults/validation.md", model);
        project.Files.Write(session.ValidationPath, text);
    }

    private static string ReadNotes(ProjectView project, Session session)
    {
        var file = MarkdownFile.Read(project.Files, session.ValidationPath);
        if (file?.Headings.Find(heading => heading is { Level: 2, Text: "Notes" }) is not { } section)
        {
            return "";
        }

        var notes = file.Source.Value[file.Source.StartOf(section.Line + 1)..];
        return SourceText.ToLf(notes).Trim();
    }
}
