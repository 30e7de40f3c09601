using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>
/// A pipe table inside one of Markdig's paragraphs. Cells are split here, because an edit needs the exact
/// source range of each, padding and escaped pipes included.
/// </summary>
internal sealed partial class MarkdownTable(SourceText view, int headerLine, int lastLine)
{
    public int HeaderLine => headerLine;

    public int LastLine => lastLine;

    public List<MarkdownField> Header { get; } = SplitRow(view, headerLine);

    /// <summary>The rows below the header and its line of dashes.</summary>
    public List<List<MarkdownField>> Rows { get; } = SplitRows(view, headerLine + 2, lastLine);

    public static List<MarkdownTable> FindAll(MarkdownFile file)
    {
        var tables = new List<MarkdownTable>();
        var line = 1;
        while (line < file.Normalized.LineCount)
        {
            if (StartsTable(file, line))
            {
                var table = new MarkdownTable(file.Normalized, line, FindLastRow(file, line));
                tables.Add(table);
                line = table.LastLine;
            }

            line++;
        }

        return tables;
    }

    public bool HasColumns(params string[] columns) => columns.All(column => IndexOf(column) >= 0);

    /// <summary>Null if the table has no such column, or the row is too short.</summary>
    public MarkdownField? FindCell(List<MarkdownField> row, string column) => row.ElementAtOrDefault(IndexOf(column));

    /// <summary>A cell's text with its pipes unescaped; empty if there is no such cell.</summary>
    public string CellText(List<MarkdownField> row, string column) =>
        MarkdownText.UnescapeCell(FindCell(row, column)?.Raw ?? "");

    /// <summary>Sets a cell, keeping its bold marks and, where a formatter padded the column, its width.</summary>
    /// <returns>No edit if the cell is missing or already has this text.</returns>
    public IEnumerable<TextEdit> EditCell(List<MarkdownField> row, string column, string text)
    {
        if (FindCell(row, column) is not { } cell)
        {
            return [];
        }

        var escaped = MarkdownText.EscapeCell(text);
        if (cell.Value == escaped || cell.Raw == escaped)
        {
            return [];
        }

        var isBold = cell.Raw.StartsWith("**", StringComparison.Ordinal);
        var markdown = isBold ? $"**{escaped}**" : escaped;
        return [ReplaceKeepingWidth(cell, markdown)];
    }

    /// <summary>A new row in this table's columns; those that are not given get a dash.</summary>
    public string FormatRow(params (string Column, string Markdown)[] cells)
    {
        var texts = new List<string>();
        for (var index = 0; index < Header.Count; index++)
        {
            var given = Array.Find(cells, cell => IndexOf(cell.Column) == index);
            texts.Add(given.Markdown ?? "-");
        }

        return $"| {string.Join(" | ", texts)} |";
    }

    private static bool StartsTable(MarkdownFile file, int line) =>
        IsRow(file, line) && IsRow(file, line + 1) && DelimiterRow().IsMatch(file.Normalized.LineSpan(line + 1));

    private static bool IsRow(MarkdownFile file, int line) =>
        file.KindOf(line) == LineKind.Paragraph && file.Normalized.LineSpan(line).Contains('|');

    private static int FindLastRow(MarkdownFile file, int headerLine)
    {
        var line = headerLine;
        while (IsRow(file, line + 1))
        {
            line++;
        }

        return line;
    }

    private static List<List<MarkdownField>> SplitRows(SourceText view, int first, int last) =>
        [.. Enumerable.Range(first, last - first + 1).Select(line => SplitRow(view, line))];

    private static List<MarkdownField> SplitRow(SourceText view, int line)
    {
        var row = view.LineText(line);
        var cells = new List<MarkdownField>();
        var start = 0;
        while (start <= row.Length)
        {
            var end = FindCellEnd(row, start);
            var padded = row[start..end];
            var contents = padded.Trim();

            // The blank before the first pipe, or after the last, is not a cell.
            var isBetweenPipes = start > 0 && end < row.Length;
            if (contents.Length > 0 || isBetweenPipes)
            {
                var offset = view.StartOf(line) + start + LeftPadding(padded);
                cells.Add(new MarkdownField(line, offset, contents));
            }

            start = end + 1;
        }

        return cells;
    }

    /// <summary>The next pipe that is not escaped, or else the end of the row.</summary>
    private static int FindCellEnd(string row, int start)
    {
        for (var index = start; index < row.Length; index++)
        {
            var isEscaped = index > 0 && row[index - 1] == '\\';
            if (row[index] == '|' && !isEscaped)
            {
                return index;
            }
        }

        return row.Length;
    }

    /// <summary>The spaces before a cell's contents. In a blank cell, they would go after the first space.</summary>
    private static int LeftPadding(string cell)
    {
        var rest = cell.TrimStart();
        return rest.Length > 0 ? cell.Length - rest.Length : Math.Min(1, cell.Length);
    }

    private int IndexOf(string column) =>
        Header.FindIndex(cell => cell.Value.Equals(column, StringComparison.OrdinalIgnoreCase));

    private TextEdit ReplaceKeepingWidth(MarkdownField cell, string markdown)
    {
        var rightPadding = view.Value.AsSpan(cell.Start + cell.Raw.Length).IndexOfAnyExcept(' ');
        if (rightPadding <= 0 || !IsAligned())
        {
            return cell.ReplaceWith(markdown);
        }

        var width = cell.Raw.Length + rightPadding;
        return new TextEdit(cell.Start, cell.Start + width, (markdown + " ").PadRight(width));
    }

    /// <summary>Whether every row is as long as the header, as a formatter leaves them.</summary>
    private bool IsAligned()
    {
        var headerLength = view.LineSpan(headerLine).Length;
        return Rows.All(row => row.Count == 0 || view.LineSpan(row[0].Line).Length == headerLength);
    }

    // "| --- | :-: |"
    [GeneratedRegex(@"^[\s|:]*-[\s|:-]*$")]
    private static partial Regex DelimiterRow();
}
