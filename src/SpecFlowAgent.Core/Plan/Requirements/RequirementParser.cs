using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>Finds the requirements in one file: list items, table rows and headings that start with an id.</summary>
internal static partial class RequirementParser
{
    public static List<Requirement> Parse(TextFile text, List<string> prefixes, SessionId? owner)
    {
        // Most files hold no id at all, and need not be parsed.
        if (!prefixes.Exists(prefix => text.Text.Contains(prefix + "-", StringComparison.Ordinal)))
        {
            return [];
        }

        var file = new MarkdownFile(text);
        List<Candidate> candidates = [.. ListItems(file), .. TableRows(file), .. Sections(file)];
        var requirements = new List<Requirement>();
        foreach (var candidate in candidates.OrderBy(candidate => candidate.Line))
        {
            var match = Definition().Match(Words.CollapseWhitespace(candidate.Text));
            var wording = match.Groups["text"].Value;
            if (match.Success && prefixes.Contains(match.Groups["prefix"].Value) && wording.Length > 0)
            {
                requirements.Add(
                    new Requirement(match.Groups["id"].Value, wording, text.Path, candidate.Line, owner)
                    {
                        Form = candidate.Form,
                    }
                );
            }
        }

        return requirements;
    }

    /// <summary>Where the words start in a line's text that starts with an id.</summary>
    public static int WordingOffset(string text) => Definition().Match(text).Groups["text"].Index;

    private static IEnumerable<Candidate> ListItems(MarkdownFile file)
    {
        foreach (var item in file.ListItems)
        {
            var nestedText = file.TextOf(item.TextLastLine + 1, item.LastLine);
            yield return new Candidate(RequirementForm.ListItem, item.Line, $"{item.Text} {nestedText}");
        }
    }

    private static IEnumerable<Candidate> TableRows(MarkdownFile file)
    {
        foreach (var table in file.Tables)
        {
            foreach (var row in table.Rows.Where(row => row.Count > 0))
            {
                // A new status must not make it a changed requirement.
                var statusCell = table.FindCell(row, "Status");
                var otherCells = row.Where(cell => cell != statusCell).Select(cell => cell.Raw);
                yield return new Candidate(RequirementForm.TableRow, row[0].Line, string.Join(' ', otherCells));
            }
        }
    }

    private static IEnumerable<Candidate> Sections(MarkdownFile file)
    {
        foreach (var heading in file.Headings.Where(heading => Definition().IsMatch(heading.Text)))
        {
            yield return new Candidate(RequirementForm.Section, heading.Line, $"{heading.Text} {file.BodyOf(heading)}");
        }
    }

    // "[ ] **FR-003**: Users can sign in"
    [GeneratedRegex(
        @"^(\[.\]\s*)?[*_`\[]*" // a checkbox and opening emphasis
            + @"(?<id>(?<prefix>[A-Z][A-Z0-9]*)-(?>[0-9]+(\.[0-9]+)*[a-z]?))"
            + @"(?![A-Za-z0-9]|[*_`\]]*,)" // an id followed by a comma starts a list of references
            + @"[*_`\]:.]*(\s*[:\u2013\u2014-]\s)?" // closing emphasis, and a colon or a dash
            + @"\s*(?<text>.*)$"
    )]
    private static partial Regex Definition();

    /// <summary>A piece of the file that may define a requirement.</summary>
    private sealed record Candidate(RequirementForm Form, int Line, string Text);
}
