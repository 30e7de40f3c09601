using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The Phases table of the PRD, or the Progress Tracker of a phase. Columns are found by heading.</summary>
internal sealed partial class StatusTable(MarkdownFile file, MarkdownTable table, string key)
{
    public MarkdownTable Table => table;

    public List<StatusRow> Rows { get; } =
    [
        .. from row in table.Rows
        let match = RowNumber().Match(table.Cell(row, key)?.Value ?? "")
        where match.Success
        select new StatusRow(
            int.Parse(match.Groups[1].Value),
            match.Groups[2].Value.FirstOrDefault(),
            table.Text(row, "Name"),
            table.Cell(row, "Status")?.Value ?? "",
            row
        ),
    ];

    public static StatusTable? Phases(MarkdownFile? prd) => Find(prd, "Phase", "Phases");

    public static StatusTable? Tracker(MarkdownFile? tracker) => Find(tracker, "Session", "Progress Tracker");

    public StatusRow? Row(int number, char letter = '\0') =>
        Rows.Find(row => row.Number == number && row.Letter == letter);

    /// <summary>Inserts a row where its number belongs, in place of a "no sessions yet" row if that is all there is.</summary>
    public TextEdit Add(int number, char letter, params (string Column, string Markdown)[] cells)
    {
        var text = table.Row(cells);
        return Rows.Count == 0 && table.Rows is [[{ Value: "-" or "" } only, ..]]
            ? new(file.Source.StartOf(only.Line), file.Source.EndOf(only.Line), text)
            : file.Source.InsertAfter(
                Rows.FindLast(row => (row.Number, row.Letter).CompareTo((number, letter)) < 0)?.Line ?? table.Line + 1,
                text
            );
    }

    private static StatusTable? Find(MarkdownFile? file, string key, string heading)
    {
        var candidates = file?.Tables.FindAll(table => table.Has(key, "Status")) ?? [];
        var table = candidates.Find(table => file?.Section(heading)?.Covers(table.Line) == true)
            ?? candidates.FirstOrDefault();
        return file is null || table is null ? null : new(file, table, key);
    }

    [GeneratedRegex(
        @"^\[?(?:phase[0-9]+-session|phase\s*|session\s*|[ps])?([0-9]{1,6})([a-z]?)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RowNumber();
}
