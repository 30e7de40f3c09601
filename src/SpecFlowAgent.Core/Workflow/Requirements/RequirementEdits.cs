using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Requirements;

/// <summary>
/// Edits a document's requirements in the form that it has them in: list items, table rows or sections.
/// </summary>
internal sealed partial class RequirementEdits(MarkdownFile file)
{
    private static readonly string[] WordingColumns = ["Description", "Requirement", "Statement", "Text", "Summary"];

    /// <summary>A new one after another, in that one's form.</summary>
    public TextEdit AddAfter(Requirement last, string id, string text)
    {
        if (last.Form == RequirementForm.TableRow)
        {
            var (table, row) = RowOf(last);
            var wording = WordingCell(table, row);
            var cells = row.Select(cell => cell == wording ? MarkdownText.EscapeCell(text) : "-").Skip(1);
            var idCell = row[0].Raw.Replace(last.Id, id, StringComparison.Ordinal);
            return file.Source.InsertAfter(last.Line, $"| {string.Join(" | ", cells.Prepend(idCell))} |");
        }

        if (last.Form == RequirementForm.Section)
        {
            var section = SectionOf(last);
            return file.Source.InsertAfter(
                file.LastContentLine(section),
                $"\n{new string('#', section.Level)} {id}: {text}"
            );
        }

        var item = ItemOf(last);
        var bullet = file.Normalized.Value[file.Normalized.StartOf(item.Line)..item.Start];
        return file.Source.InsertAfter(item.LastLine, $"{bullet}**{id}**: {text}");
    }

    /// <summary>The first one with its prefix.</summary>
    public TextEdit AddFirst(string prefix, string id, string text)
    {
        var line = $"- **{id}**: {text}";
        var placeholder = $"{TemplateRenderer.Placeholder} the {prefix} items";
        var placeholderLines = file.VisibleLines()
            .Where(each => file.Normalized.LineSpan(each).StartsWith(placeholder));
        if (placeholderLines.ToList() is [var number, ..])
        {
            return new TextEdit(file.Source.StartOf(number), file.Source.EndOf(number), line);
        }

        if (FindHome(prefix) is not { } section)
        {
            return file.Source.Append($"\n## Requirements\n\n{line}");
        }

        var lastLine = file.LastContentLine(section);
        var endsInList = file.ListItems.Exists(item => item.LastLine == lastLine);
        return file.Source.InsertAfter(lastLine, endsInList ? line : $"\n{line}");
    }

    /// <summary>Replaces its main wording. Sub-items, other cells and further paragraphs stay.</summary>
    public TextEdit Reword(Requirement requirement, string text)
    {
        if (requirement.Form == RequirementForm.TableRow)
        {
            var (table, row) = RowOf(requirement);
            var cell = WordingCell(table, row);
            var start = cell == row[0] ? cell.Raw[..RequirementParser.WordingOffset(cell.Raw)] : "";
            return cell.ReplaceWith(start + MarkdownText.EscapeCell(text));
        }

        if (requirement.Form == RequirementForm.Section)
        {
            return RewordSection(SectionOf(requirement), text);
        }

        var item = ItemOf(requirement);
        return ReplaceWording(item.Start, item.Line, item.TextLastLine, text);
    }

    public TextEdit Remove(Requirement requirement)
    {
        var lastLine = LastLineOf(requirement);
        if (requirement.Form == RequirementForm.Section)
        {
            return new TextEdit(file.Source.StartOf(requirement.Line), file.Source.StartOf(lastLine + 1), "");
        }

        return file.Source.RemoveLines(requirement.Line, lastLine);
    }

    public int LastLineOf(Requirement requirement) =>
        requirement.Form switch
        {
            RequirementForm.Section => SectionOf(requirement).LastLine,
            RequirementForm.ListItem => ItemOf(requirement).LastLine,
            _ => requirement.Line,
        };

    /// <summary>The cell that its column's name points to; else the longest but the id and the status.</summary>
    private static MarkdownField WordingCell(MarkdownTable table, List<MarkdownField> row)
    {
        var others = row.Skip(1).Where(cell => cell != table.FindCell(row, "Status")).ToList();
        var named = WordingColumns.Select(column => table.FindCell(row, column)).OfType<MarkdownField>();
        return named.FirstOrDefault(others.Contains) ?? others.MaxBy(cell => cell.Raw.Length) ?? row[0];
    }

    private Heading? FindHome(string prefix)
    {
        var sections = file.Headings.FindAll(heading => heading.Level > 1 && !heading.Mentions("Retired"));
        var functional = sections.Find(heading =>
            heading.Mentions("Functional") && heading.Mentions("Non") == (prefix == "NFR")
        );
        return functional ?? sections.Find(heading => heading.Mentions("Requirements"));
    }

    private TextEdit RewordSection(Heading section, string text)
    {
        var lines = Enumerable.Range(section.Line + 1, section.LastLine - section.Line);
        var paragraph = lines
            .SkipWhile(line => file.Normalized.LineSpan(line).IsWhiteSpace() || IsLabelled(line))
            .TakeWhile(line => IsProse(line) && !IsLabelled(line))
            .ToList();

        // Straight below a label, a line only goes on with that label's text.
        if (paragraph.Count > 0 && !IsLabelled(paragraph[0] - 1))
        {
            return new TextEdit(
                file.Source.StartOf(paragraph[0]),
                file.Source.EndOf(paragraph[^1]),
                MarkdownText.EscapeParagraph(text)
            );
        }

        var start = file.Source.StartOf(section.Line) + file.Normalized.LineSpan(section.Line).IndexOfAnyExcept("# ");
        return ReplaceWording(start, section.Line, section.Line, text);
    }

    private bool IsLabelled(int line) => Label().IsMatch(file.Normalized.LineSpan(line));

    private bool IsProse(int line) =>
        file.KindOf(line) == LineKind.Paragraph
        && !file.ListItems.Exists(item => item.Line == line)
        && !file.Tables.Exists(table => table.HeaderLine == line);

    /// <param name="start">Where the id's marks start.</param>
    /// <param name="firstLine">The line that has the id.</param>
    /// <param name="lastLine">The last line of the wording.</param>
    /// <param name="text">The new wording.</param>
    private TextEdit ReplaceWording(int start, int firstLine, int lastLine, string text)
    {
        var line = file.Normalized.Value[start..file.Normalized.EndOf(firstLine)];
        var label = line[..RequirementParser.WordingOffset(line)].TrimEnd();

        // In "**FR-001: Sign-in** works", the marks close within the wording.
        var closing = label.AsSpan().Count("**") % 2 == 1 ? "**" : "";
        var old = file.Source.Value[(start + label.Length)..file.Source.EndOf(lastLine)];
        var tags = Tags().Match(old).Value;
        var comments = string.Concat(Comment().Matches(old).Select(comment => $" {comment.Value}"));
        return new TextEdit(start + label.Length, file.Source.EndOf(lastLine), $"{closing}{tags} {text}{comments}");
    }

    private ListItem ItemOf(Requirement requirement) => file.ListItems.Last(item => item.Line == requirement.Line);

    private Heading SectionOf(Requirement requirement) =>
        file.Headings.First(heading => heading.Line == requirement.Line);

    private (MarkdownTable Table, List<MarkdownField> Row) RowOf(Requirement requirement)
    {
        var table = file.Tables.First(each => each.HeaderLine < requirement.Line && requirement.Line <= each.LastLine);
        return (table, table.Rows.First(row => row.Count > 0 && row[0].Line == requirement.Line));
    }

    // "**Priority**: Must" or "Rationale: ..."
    [GeneratedRegex(@"^\s*[*_]*\p{L}+( \p{L}+)?(:[*_]*|[*_]+:)\s")]
    private static partial Regex Label();

    // The " (P1) [US-2]:" between an id and its words
    [GeneratedRegex(@"^( *(\([^()]{1,30}\)|\[[^\[\]]{1,30}\](?!\()))+:?")]
    private static partial Regex Tags();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
