using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>
/// Finds what is written about a phase's sessions: in its tracker, or else in its section of the PRD.
/// </summary>
internal sealed partial class SessionOutlines(ProjectView project, int phase, MarkdownFile? tracker)
{
    public SessionOutline? Find(int number, char letter)
    {
        var label = $"{number}{letter}".Trim('\0');
        var found = Sources().SelectMany(source => FindIn(source.File, source.Section, label)).ToList();
        return found.Find(outline => outline.Details.Length > 0 || outline.Objective is not null)
            ?? found.FirstOrDefault();
    }

    private static IEnumerable<SessionOutline> FindIn(MarkdownFile file, Heading section, string label)
    {
        foreach (var heading in file.Headings.Where(heading => section.Covers(heading.Line)))
        {
            if (TitleIn(heading.Text, label) is { } title)
            {
                var objective = file.FindLabels("Objective").FirstOrDefault(field => heading.Covers(field.Line));
                yield return new SessionOutline(
                    title,
                    objective?.Raw is { Length: > 0 } aim ? aim : null,
                    file.BodyOf(heading)
                );
            }
        }

        foreach (var item in file.ListItems.Where(item => section.Covers(item.Line)))
        {
            if (TitleIn(item.Text, label) is { } title)
            {
                yield return new SessionOutline(
                    title,
                    Objective: null,
                    file.TextOf(item.TextLastLine + 1, item.LastLine)
                );
            }
        }

        foreach (
            var table in file.Tables.Where(table => section.Covers(table.HeaderLine) && table.HasColumns("Session"))
        )
        {
            foreach (
                var row in table.Rows.Where(row => row.Count > 1 && IsLabel(table.CellText(row, "Session"), label))
            )
            {
                var objective = table.FindCell(row, "Objective") ?? table.FindCell(row, "Description");
                var title = table.FindCell(row, "Name") ?? row[1];
                yield return new SessionOutline(title.Value, objective?.Raw, Details: "");
            }
        }
    }

    private static string? TitleIn(string text, string label)
    {
        var match = SessionTitle().Match(text);
        return match.Success && match.Groups["label"].Value == label
            ? match.Groups["title"].Value.Trim('*', ' ')
            : null;
    }

    private static bool IsLabel(string cell, string label) => SessionCell().Match(cell).Groups["label"].Value == label;

    private IEnumerable<(MarkdownFile File, Heading Section)> Sources()
    {
        if (tracker is not null)
        {
            yield return (tracker, new Heading(Level: 0, "", Line: 1, tracker.Source.LineCount));
        }

        if (project.Prd is not { } prd)
        {
            yield break;
        }

        foreach (
            var heading in prd.Headings.Where(heading => PhaseTitle().Match(heading.Text).Groups[1].Value == $"{phase}")
        )
        {
            yield return (prd, heading);
        }
    }

    // "Session 03: Checkout" or "**Session 3b** - Checkout"
    [GeneratedRegex(
        @"^\W*Session\s+0*(?<label>[0-9]+[a-z]?)[*\s]*[-:.\u2013\u2014]\s*(?<title>.+)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SessionTitle();

    // "03", or with its phase, "01-03"
    [GeneratedRegex(@"^([0-9]+[-.])?0*(?<label>[0-9]+[a-z]?)$")]
    private static partial Regex SessionCell();

    [GeneratedRegex(@"^\W*Phase\s+0*([0-9]+)\b", RegexOptions.IgnoreCase)]
    private static partial Regex PhaseTitle();
}
