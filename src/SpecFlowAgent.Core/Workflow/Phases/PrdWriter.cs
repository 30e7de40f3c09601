using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>Stages edits to the Phases table of the PRD.</summary>
internal static class PrdWriter
{
    private const char NoLetter = '\0';
    private const string EmptyTable =
        "## Phases\n\n| Phase | Name | Sessions | Status |\n|-------|------|----------|--------|";

    public static void CreateIfMissing(ProjectView project)
    {
        if (project.Prd is null)
        {
            project.Files.Write(project.PrdPath, $"# {project.FormatTitle(project.State.ProjectName)}\n");
        }
    }

    /// <summary>Adds or renames a phase's row, making the table and the PRD itself if they are missing.</summary>
    public static void ListPhase(ProjectView project, int number, string name)
    {
        CreateIfMissing(project);
        MarkdownFile.Edit(project.Files, project.PrdPath, AddTableIfMissing);
        MarkdownFile.Edit(project.Files, project.PrdPath, prd => AddOrRenameRow(prd, number, name));
    }

    /// <summary>Brings the status and session count in a phase's row up to date.</summary>
    public static void UpdatePhase(ProjectView project, Phase phase) =>
        MarkdownFile.Edit(project.Files, project.PrdPath, prd => UpdateRow(prd, phase));

    private static IEnumerable<TextEdit> AddTableIfMissing(MarkdownFile prd)
    {
        if (StatusTable.FindPhases(prd) is null)
        {
            yield return prd.Source.Append("\n" + EmptyTable);
        }
    }

    private static IEnumerable<TextEdit> AddOrRenameRow(MarkdownFile prd, int number, string name)
    {
        if (StatusTable.FindPhases(prd) is not { } table)
        {
            return [];
        }

        if (table.FindRow(number) is { } row)
        {
            return table.Table.EditCell(row.Cells, "Name", name);
        }

        var newRow = table.Add(
            number,
            NoLetter,
            ("Phase", $"{number:00}"),
            ("Name", MarkdownText.EscapeCell(name)),
            ("Status", Progress.NotStarted.InMarkdown())
        );
        return [newRow];
    }

    private static IEnumerable<TextEdit> UpdateRow(MarkdownFile prd, Phase phase)
    {
        if (StatusTable.FindPhases(prd) is not { } table || table.FindRow(phase.Number) is not { } row)
        {
            return [];
        }

        return StatusEdits.PhaseRow(table, row, phase);
    }
}
