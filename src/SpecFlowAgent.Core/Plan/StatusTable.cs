using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The Phases table of the PRD, or the Progress Tracker of a phase. Columns are found by heading.</summary>
internal sealed partial class StatusTable(MarkdownFile file, MarkdownTable table, string numberColumn)
{
    private const char NoLetter = '\0';
    private const string SessionColumn = "Session";

    public MarkdownTable Table => table;

    /// <summary>The rows that have a number; any other is left out.</summary>
    public List<StatusRow> Rows { get; } = ReadRows(table, numberColumn);

    public static StatusTable? FindPhases(MarkdownFile? prd) => Find(prd, numberColumn: "Phase", heading: "Phases");

    public static StatusTable? FindTracker(MarkdownFile? tracker) =>
        Find(tracker, numberColumn: SessionColumn, heading: "Progress Tracker");

    public StatusRow? FindRow(int number, char letter = NoLetter) =>
        Rows.Find(row => row.Number == number && row.Letter == letter);

    /// <summary>Inserts a row where its number belongs, or in place of a lone "no sessions yet" row.</summary>
    public TextEdit Add(int number, char letter, params (string Column, string Markdown)[] cells)
    {
        var newRow = table.FormatRow(cells);
        if (FindPlaceholderLine() is { } line)
        {
            return new TextEdit(file.Source.StartOf(line), file.Source.EndOf(line), newRow);
        }

        var previous = Rows.FindLast(row => row.Number < number || (row.Number == number && row.Letter < letter));
        var delimiterLine = table.HeaderLine + 1;
        return file.Source.InsertAfter(previous?.Line ?? delimiterLine, newRow);
    }

    /// <summary>The table with the right columns under the heading, or else the first such table anywhere.</summary>
    private static StatusTable? Find(MarkdownFile? file, string numberColumn, string heading)
    {
        if (file is null)
        {
            return null;
        }

        var candidates = file.Tables.FindAll(table => table.HasColumns(numberColumn, "Status"));
        var section = file.FindSection(heading);
        var underHeading = candidates.Find(table => section is not null && section.Covers(table.HeaderLine));
        var chosen = underHeading ?? candidates.FirstOrDefault();
        return chosen is null ? null : new StatusTable(file, chosen, numberColumn);
    }

    private static List<StatusRow> ReadRows(MarkdownTable table, string numberColumn)
    {
        var rows = new List<StatusRow>();
        var prefix = numberColumn == SessionColumn ? SharedPhasePrefix(table) : "";
        foreach (var cells in table.Rows)
        {
            var label = table.FindCell(cells, numberColumn)?.Value ?? "";
            var match = RowNumber()
                .Match(label.StartsWith(prefix, StringComparison.Ordinal) ? label[prefix.Length..] : label);
            if (!match.Success)
            {
                continue;
            }

            var number = int.Parse(match.Groups[1].Value);
            var letter = match.Groups[2].Value.FirstOrDefault(NoLetter);
            var status = table.FindCell(cells, "Status")?.Value ?? "";
            rows.Add(new StatusRow(number, letter, table.CellText(cells, "Name"), status, cells));
        }

        return rows;
    }

    /// <summary>The "01-" of a tracker that numbers its sessions 01-01, 01-02 and so on; else empty.</summary>
    private static string SharedPhasePrefix(MarkdownTable table)
    {
        var labels = table.Rows.ConvertAll(cells => table.FindCell(cells, SessionColumn)?.Value ?? "");
        var prefix = PhasePrefix().Match(labels.FirstOrDefault() ?? "").Value;
        return labels.Count == 1 || labels.Count(label => label.StartsWith(prefix, StringComparison.Ordinal)) > 1
            ? prefix
            : "";
    }

    private int? FindPlaceholderLine()
    {
        if (Rows.Count > 0 || table.Rows.Count != 1)
        {
            return null;
        }

        var firstCell = table.Rows[0].FirstOrDefault();
        return firstCell is { Value: "-" or "" } ? firstCell.Line : null;
    }

    // "03b", "S03", "Session 3" or "[phase01-session03-name](link)"
    [GeneratedRegex(
        @"^\[?(?:phase[0-9]+-session|phase\s*|session\s*|[ps])?([0-9]{1,6})([a-z]?)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RowNumber();

    [GeneratedRegex(@"^[0-9]+[-.](?=[0-9])")]
    private static partial Regex PhasePrefix();
}
