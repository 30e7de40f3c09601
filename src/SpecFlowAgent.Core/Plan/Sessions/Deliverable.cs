using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>A file that a spec promises to create or modify. <c>Remark</c> is the rest of its table row.</summary>
internal sealed record Deliverable(string Path, int Line, string Remark)
{
    /// <summary>The files in the tables under a spec's "Files to Create" and "Files to Modify".</summary>
    public static List<Deliverable> In(MarkdownFile spec)
    {
        var sections = spec.Headings.FindAll(ListsFiles);
        var tables = spec.Tables.Where(table => sections.Exists(section => section.Covers(table.HeaderLine)));
        return [.. tables.SelectMany(InTable)];
    }

    private static bool ListsFiles(Heading heading) =>
        heading.Mentions("Files to Create") || heading.Mentions("Files to Modify");

    private static IEnumerable<Deliverable> InTable(MarkdownTable table)
    {
        foreach (var row in table.Rows)
        {
            var fileCell = table.FindCell(row, "File") ?? row.FirstOrDefault();
            if (fileCell is null)
            {
                continue;
            }

            var otherCells = row.Where(cell => cell != fileCell).Select(cell => cell.Raw);
            var remark = string.Join(' ', otherCells);
            foreach (var path in TaskFiles.FromList(fileCell.Raw))
            {
                yield return new Deliverable(path, fileCell.Line, remark);
            }
        }
    }
}
