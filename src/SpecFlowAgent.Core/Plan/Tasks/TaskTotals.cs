using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>The figures in a <c>tasks.md</c> that follow from its tasks. Each method gives the edits that make them true.</summary>
internal static partial class TaskTotals
{
    public static IEnumerable<TextEdit> All(TaskList list) => [.. Header(list), .. Table(list), .. Headings(list)];

    public static IEnumerable<TextEdit> Header(TaskList list)
    {
        var total = list.Count.Total.ToString();
        if (
            list.File.Label("Total Tasks") is { } label
            && Number().Match(label.Raw) is var stated
            && stated.Value != total
        )
        {
            yield return stated.Success
                ? new(label.Start + stated.Index, label.Start + stated.Index + stated.Length, total)
                : label.Set(label.Raw.Length == 0 ? $" {total}" : total);
        }
    }

    public static MarkdownTable? ProgressTable(TaskList list) =>
        list.File.Tables.Find(table => table.Has("Total", "Done"));

    public static List<TextEdit> Table(TaskList list)
    {
        if (ProgressTable(list) is not { } table)
        {
            return [];
        }

        var categories = list.Tasks.GroupBy(task => Key(task.Category)).ToList();
        var rows = table.Rows.FindAll(row => row.Count > 0);
        var totalRow = rows.FindLast(row => Key(row[0].Value) is "total" or "totals");
        var sections = list.File.Headings.Select(heading => Key(TaskList.CategoryOf(heading))).ToHashSet();
        var edits = totalRow is null ? [] : Figures(table, totalRow, list.Count).ToList();
        var unlisted = categories.FindAll(category => !rows.Exists(row => Key(row[0].Value) == category.Key));
        var hasStrangers = false;
        foreach (var row in rows.Where(row => row != totalRow))
        {
            var key = Key(row[0].Value);
            // A row may shorten its heading, or name a sub-heading.
            var category = categories.Find(other => other.Key == key)
                ?? unlisted.Find(other =>
                    other.Key.StartsWith(key, StringComparison.Ordinal) && !sections.Contains(key)
                );
            unlisted.RemoveAll(other => other == category);
            var section = list.File.Headings.Find(heading =>
                heading.Level > 2 && Key(TaskList.CategoryOf(heading)) == key
            );
            var tasks = category?.ToList() ?? list.Tasks.FindAll(task => section?.Covers(task.Line) == true);
            hasStrangers |= category is null && tasks.Count > 0;
            edits.AddRange(Figures(table, row, TaskCount.Of(tasks)));
        }

        if (!hasStrangers && rows.Exists(row => row != totalRow))
        {
            edits.AddRange(
                unlisted.Select(category =>
                    list.File.Source.InsertAfter(totalRow?[0].Line - 1 ?? table.LastLine, NewRow(table, category))
                )
            );
        }

        return edits;
    }

    /// <summary>The count in a heading such as <c>## Setup (3 tasks)</c>.</summary>
    public static IEnumerable<TextEdit> Headings(TaskList list)
    {
        foreach (var heading in list.File.Headings.Where(heading => heading.Level == 2))
        {
            var count = list.Tasks.Count(task => task.Section == heading && !task.IsDropped);
            if (
                HeadingCount().Match(list.File.View.Line(heading.Line)) is { Success: true } match
                && match.Groups[1].Value != count.ToString()
            )
            {
                var start = list.File.View.StartOf(heading.Line) + match.Index;
                yield return new(start, start + match.Length, $"({Words.Count(count, "task")})");
            }
        }
    }

    private static IEnumerable<TextEdit> Figures(MarkdownTable table, List<MarkdownField> row, TaskCount count) =>
        [
            .. table.Set(row, "Total", $"{count.Total}"),
            .. table.Set(row, "Done", $"{count.Done}"),
            .. table.Set(row, "Remaining", $"{count.Total - count.Done}"),
        ];

    private static string NewRow(MarkdownTable table, IEnumerable<TaskItem> tasks)
    {
        var count = TaskCount.Of(tasks);
        return table.Row(
            (table.Header[0].Value, MarkdownText.Cell(tasks.First().Category)),
            ("Total", $"{count.Total}"),
            ("Done", $"{count.Done}"),
            ("Remaining", $"{count.Total - count.Done}")
        );
    }

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"\(([0-9]+|N) tasks?\)", RegexOptions.IgnoreCase)]
    private static partial Regex HeadingCount();
}
