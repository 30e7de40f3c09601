using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>The Progress Summary table of a <c>tasks.md</c>: a row of counts for each category, and a total.</summary>
internal sealed class ProgressTable
{
    private const string TotalColumn = "Total";
    private const string DoneColumn = "Done";
    private const string RemainingColumn = "Remaining";

    private readonly TaskList list;
    private readonly MarkdownTable table;
    private readonly List<List<MarkdownField>> rows;
    private readonly List<MarkdownField>? totalRow;
    private readonly List<Category> categories;

    private ProgressTable(TaskList list, MarkdownTable table)
    {
        this.list = list;
        this.table = table;
        rows = table.Rows.FindAll(row => row.Count > 0);
        totalRow = rows.FindLast(row => KeyOf(row) is "total" or "totals");
        var groups = list.Tasks.GroupBy(task => KeyOf(task.Category));
        categories = [.. groups.Select(group => new Category(group.Key, [.. group]))];
    }

    public static ProgressTable? Find(TaskList list)
    {
        var table = list.File.Tables.Find(table => table.HasColumns(TotalColumn, DoneColumn));
        return table is null ? null : new ProgressTable(list, table);
    }

    /// <summary>The edits that make the counts true, and give a row to each category that lacks one.</summary>
    public List<TextEdit> Recount()
    {
        var edits = new List<TextEdit>();
        if (totalRow is not null)
        {
            edits.AddRange(SetCounts(totalRow, list.Count));
        }

        var unlisted = categories.FindAll(category => !rows.Exists(row => KeyOf(row) == category.Key));
        var detailRows = rows.FindAll(row => row != totalRow);
        var countsBySubheading = false;
        foreach (var row in detailRows)
        {
            if (FindCategory(KeyOf(row), unlisted) is { } category)
            {
                unlisted.Remove(category);
                edits.AddRange(SetCounts(row, TaskCount.Of(category.Tasks)));
                continue;
            }

            var tasks = TasksUnderSubheading(KeyOf(row));
            countsBySubheading |= tasks.Count > 0;
            edits.AddRange(SetCounts(row, TaskCount.Of(tasks)));
        }

        // A table that has only a total stays so. Beside rows for sub-headings, a new row would count tasks twice.
        if (detailRows.Count > 0 && !countsBySubheading)
        {
            edits.AddRange(unlisted.Select(InsertRow));
        }

        return edits;
    }

    /// <summary>Rows, headings and categories are matched by their letters and digits alone.</summary>
    private static string KeyOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string KeyOf(List<MarkdownField> row) => KeyOf(row[0].Value);

    private static string KeyOf(Heading heading) => KeyOf(TaskList.CategoryOf(heading));

    private Category? FindCategory(string rowKey, List<Category> unlisted)
    {
        if (categories.Find(category => category.Key == rowKey) is { } exact)
        {
            return exact;
        }

        // A row may shorten its category's name, unless what is left is the name of another heading.
        if (list.File.Headings.Exists(heading => KeyOf(heading) == rowKey))
        {
            return null;
        }

        return unlisted.Find(category => category.Key.StartsWith(rowKey, StringComparison.Ordinal));
    }

    private List<TaskItem> TasksUnderSubheading(string rowKey)
    {
        var subheading = list.File.Headings.Find(heading =>
            heading.Level > TaskList.CategoryLevel && KeyOf(heading) == rowKey
        );
        if (subheading is null)
        {
            return [];
        }

        return list.Tasks.FindAll(task => subheading.Covers(task.Line));
    }

    private List<TextEdit> SetCounts(List<MarkdownField> row, TaskCount count) =>
        [
            .. table.EditCell(row, TotalColumn, $"{count.Total}"),
            .. table.EditCell(row, DoneColumn, $"{count.Done}"),
            .. table.EditCell(row, RemainingColumn, $"{count.Total - count.Done}"),
        ];

    private TextEdit InsertRow(Category category)
    {
        var count = TaskCount.Of(category.Tasks);
        var nameColumn = table.Header[0].Value;
        var newRow = table.FormatRow(
            (nameColumn, MarkdownText.EscapeCell(category.Tasks[0].Category)),
            (TotalColumn, $"{count.Total}"),
            (DoneColumn, $"{count.Done}"),
            (RemainingColumn, $"{count.Total - count.Done}")
        );
        var lineAbove = totalRow is null ? table.LastLine : totalRow[0].Line - 1;
        return list.File.Source.InsertAfter(lineAbove, newRow);
    }

    private sealed record Category(string Key, List<TaskItem> Tasks);
}
