using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Briefing.Rules;

/// <summary>Cuts a document into statements, so that a brief can take one rule out of a long section.</summary>
internal sealed partial class StatementReader(MarkdownFile file)
{
    private const string Introduction = "Introduction";

    private readonly ILookup<int, ListItem> itemsByLine = file.ListItems.ToLookup(item => item.Line);

    public List<Statement> ReadAll()
    {
        var statements = new List<Statement>();
        var firstHeadingLine = file.Headings.FirstOrDefault()?.Line ?? file.Source.LineCount + 1;
        statements.AddRange(Read(Introduction, Introduction, 1, firstHeadingLine - 1));

        // The first heading is the document's title, unless others of its level follow.
        var hasTitle = file.Headings is [var first, .. var rest] && rest.TrueForAll(other => other.Level > first.Level);
        var sections = hasTitle ? file.Headings[1..] : file.Headings;
        foreach (var (index, heading) in file.Headings.Index())
        {
            var chapter = sections.Find(outer => outer.Covers(heading.Line)) ?? heading;
            var title = chapter == heading ? heading.Text : $"{chapter.Text}: {heading.Text}";
            var nextLine = file.Headings.ElementAtOrDefault(index + 1)?.Line ?? file.Source.LineCount + 1;
            statements.AddRange(Read(chapter.Text, title, heading.Line + 1, nextLine - 1));
        }

        return statements.FindAll(statement => IsFilledIn(statement.Text));
    }

    private static bool IsFilledIn(string text) =>
        !Filler().IsMatch(text) && !text.Contains(TemplateRenderer.Placeholder, StringComparison.Ordinal);

    private static string JoinCells(List<MarkdownField> row) => string.Join(" | ", row.Select(cell => cell.Raw));

    private IEnumerable<Statement> Read(string chapter, string title, int firstLine, int lastLine)
    {
        var lead = "";
        var line = firstLine;
        while (line <= lastLine)
        {
            var end = line;
            if (itemsByLine[line].FirstOrDefault() is { } item)
            {
                end = Math.Min(item.LastLine, lastLine);
                yield return new Statement(chapter, title, lead, TextOf(item, end));
            }
            else if (file.Tables.Find(table => table.HeaderLine == line) is { } table)
            {
                end = table.LastLine;
                var columns = $"{lead} ({JoinCells(table.Header)})".Trim();
                foreach (var row in table.Rows)
                {
                    yield return new Statement(chapter, title, columns, $"- {JoinCells(row)}");
                }
            }
            else if (file.KindOf(line) is LineKind.Code or LineKind.Paragraph)
            {
                end = EndOfBlock(line, lastLine);
                var text = file.TextOf(line, end);
                var introduces = file.KindOf(line) == LineKind.Paragraph && Introducing().IsMatch(text);
                if (introduces && HasMoreAfter(end, lastLine))
                {
                    lead = text;
                }
                else
                {
                    yield return new Statement(chapter, title, lead, text);
                    lead = "";
                }
            }

            line = end + 1;
        }
    }

    private bool HasMoreAfter(int line, int lastLine) => file.TextOf(line + 1, lastLine) is not ("" or "---");

    private int EndOfBlock(int first, int lastLine)
    {
        var end = first;
        while (end < lastLine && file.KindOf(end + 1) == file.KindOf(first) && !StartsListOrTable(end + 1))
        {
            end++;
        }

        return end;
    }

    private bool StartsListOrTable(int line) =>
        itemsByLine.Contains(line) || file.Tables.Exists(table => table.HeaderLine == line);

    private string TextOf(ListItem item, int lastLine)
    {
        var nested = Enumerable.Range(item.TextLastLine + 1, Math.Max(0, lastLine - item.TextLastLine));
        var lines = nested.Where(line => file.KindOf(line) != LineKind.Comment).Select(file.Normalized.LineText);
        return string.Join('\n', lines.Prepend($"- {Checkbox().Replace(item.Text, "")}")).TrimEnd();
    }

    [GeneratedRegex(@"^\[[ xX]\] ")]
    private static partial Regex Checkbox();

    // "Never:" or "**On phones**"
    [GeneratedRegex(@"\A.{1,200}(:|:\*\*|\uFF1A)\z|\A\*\*[^*\n]+\*\*\z")]
    private static partial Regex Introducing();

    [GeneratedRegex(@"\A\W*(None( stated| yet)?|N/A|TBD|No open findings)?\W*\z|\| N/A \|", RegexOptions.IgnoreCase)]
    private static partial Regex Filler();
}
