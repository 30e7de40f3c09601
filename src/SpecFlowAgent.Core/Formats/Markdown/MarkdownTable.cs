using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>
/// A pipe table inside one of Markdig's paragraphs. Cells are split here, because an edit needs the exact
/// source range of each, padding and escaped pipes included.
/// </summary>
internal sealed partial class MarkdownTable(SourceText view, int line, int lastLine)
{
    public int Line => line;

    public int LastLine => lastLine;

    public List<MarkdownField> Header { get; } = Split(view, line);

    public List<List<MarkdownField>> Rows { get; } =
    [.. Enumerable.Range(line + 2, lastLine - line - 1).Select(row => Split(view, row))];

    public static List<MarkdownTable> FindAll(MarkdownFile file)
    {
        var tables = new List<MarkdownTable>();
        for (var at = 1; at < file.View.LineCount; at++)
        {
            if (IsRow(at) && IsRow(at + 1) && DelimiterRow().IsMatch(file.View.Span(at + 1)))
            {
                var first = at;
                while (IsRow(at + 1))
                {
                    at++;
                }

                tables.Add(new(file.View, first, at));
            }
        }

        return tables;

        bool IsRow(int at) => file.KindOf(at) == LineKind.Paragraph && file.View.Span(at).Contains('|');
    }

    public bool Has(params string[] columns) => Array.TrueForAll(columns, column => IndexOf(column) >= 0);

    public MarkdownField? Cell(List<MarkdownField> row, string column) => row.ElementAtOrDefault(IndexOf(column));

    public string Text(List<MarkdownField> row, string column) => MarkdownText.FromCell(Cell(row, column)?.Raw ?? "");

    /// <summary>Sets a cell, keeping its bold marks and, where a formatter padded the column, its width.</summary>
    public IEnumerable<TextEdit> Set(List<MarkdownField> row, string column, string text)
    {
        if (
            Cell(row, column) is not { } cell
            || cell.Value == MarkdownText.Cell(text)
            || cell.Raw == MarkdownText.Cell(text)
        )
        {
            yield break;
        }

        var raw = cell.Raw.StartsWith("**", StringComparison.Ordinal)
            ? $"**{MarkdownText.Cell(text)}**"
            : MarkdownText.Cell(text);
        var end = cell.Start + cell.Raw.Length;
        var padding = view.Value.AsSpan(end).IndexOfAnyExcept(' ');
        yield return padding > 0 && IsAligned()
            ? new(cell.Start, end + padding, (raw + " ").PadRight(cell.Raw.Length + padding))
            : cell.Set(raw);
    }

    /// <summary>A new row in this table's columns; those that are not given get a dash.</summary>
    public string Row(params (string Column, string Markdown)[] cells) =>
        $"| {string.Join(" | ", Header.Select((_, index) => Array.Find(cells, cell => IndexOf(cell.Column) == index).Markdown ?? "-"))} |";

    private int IndexOf(string column) =>
        Header.FindIndex(cell => cell.Value.Equals(column, StringComparison.OrdinalIgnoreCase));

    private bool IsAligned() =>
        Rows.TrueForAll(row => row.Count == 0 || view.Span(row[0].Line).Length == view.Span(line).Length);

    private static List<MarkdownField> Split(SourceText view, int line)
    {
        var text = view.Line(line);
        var cells = new List<MarkdownField>();
        for (int start = 0, at = 0; at <= text.Length; at++)
        {
            if (at < text.Length && (text[at] != '|' || (at > 0 && text[at - 1] == '\\')))
            {
                continue;
            }

            var cell = text[start..at];
            var raw = cell.Trim();
            if (raw.Length > 0 || (start > 0 && at < text.Length))
            {
                var indent = raw.Length > 0 ? cell.Length - cell.TrimStart().Length : Math.Min(1, cell.Length);
                cells.Add(new(line, view.StartOf(line) + start + indent, raw));
            }

            start = at + 1;
        }

        return cells;
    }

    [GeneratedRegex(@"^[\s|:]*-[\s|:-]*$")]
    private static partial Regex DelimiterRow();
}
