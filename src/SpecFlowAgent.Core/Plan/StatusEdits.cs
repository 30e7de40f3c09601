using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>
/// The Markdown files repeat statuses and counts from <c>state.json</c>. Each method gives the edits that make one
/// place agree with it, and none if it already does.
/// </summary>
internal static partial class StatusEdits
{
    /// <summary>The <c>**Status**</c> line of a stub, a spec or a tracker.</summary>
    public static IEnumerable<TextEdit> Header(MarkdownFile file, Progress progress)
    {
        if (file.FindHeaderLabel("Status") is { } label && ProgressText.Read(label.Value) != progress)
        {
            yield return label.ReplaceWith(ProgressText.Reword(label.Value, progress));
        }
    }

    /// <summary>The Status cell of a session's row in a tracker.</summary>
    public static IEnumerable<TextEdit> Row(StatusTable table, StatusRow row, Progress progress) =>
        table.Table.EditCell(row.Cells, "Status", ProgressText.Reword(row.Status, progress));

    /// <summary>The <c>**Sessions**</c> and <c>**Progress**</c> lines of a tracker.</summary>
    public static IEnumerable<TextEdit> TrackerCounts(MarkdownFile tracker, Phase phase)
    {
        if (tracker.FindHeaderLabel("Sessions") is { } sessions)
        {
            var updated = WithSessionCount(sessions.Raw, phase);
            if (updated != sessions.Raw)
            {
                yield return sessions.ReplaceWith(updated);
            }
        }

        if (tracker.FindHeaderLabel("Progress") is { } progress)
        {
            var updated = WithProgressFigures(progress.Raw, phase);
            if (updated != progress.Raw)
            {
                yield return progress.ReplaceWith(updated);
            }
        }
    }

    /// <summary>The Status and Sessions cells of a phase's row in the PRD.</summary>
    public static IEnumerable<TextEdit> PhaseRow(StatusTable table, StatusRow row, Phase phase)
    {
        var reworded = ProgressText.Reword(row.Status, phase.Status);
        var statusEdits = table.Table.EditCell(row.Cells, "Status", WithProgressFigures(reworded, phase));

        var statedCount = table.Table.FindCell(row.Cells, "Sessions")?.Value ?? "";
        var countEdits = table.Table.EditCell(row.Cells, "Sessions", WithSessionCount(statedCount, phase));
        return [.. statusEdits, .. countEdits];
    }

    /// <summary>The true count in place of the stated one, with any remark that followed it kept.</summary>
    private static string WithSessionCount(string text, Phase phase)
    {
        if (phase.SessionCount == 0)
        {
            return text;
        }

        var stated = LeadingCount().Match(text);
        var remark = stated.Success ? text[stated.Length..] : "";
        return $"{phase.SessionCount}{remark}";
    }

    /// <summary>Updates the first fraction and the first percentage, as in "3/8 (38%)".</summary>
    private static string WithProgressFigures(string text, Phase phase)
    {
        var percent = phase.SessionCount == 0 ? 0 : 100.0 * phase.Completed / phase.SessionCount;
        var withFraction = Fraction().Replace(text, $"{phase.Completed}/{phase.SessionCount}", count: 1);
        return Percentage().Replace(withFraction, stated => CorrectPercentage(stated.Value, percent), count: 1);
    }

    private static string CorrectPercentage(string stated, double actual)
    {
        // Rounding up or down are both right.
        var isRight = Math.Abs(double.Parse(stated) - actual) < 1;
        return isRight ? stated : $"{(int)actual}";
    }

    // "6", "~6" or "4-8"
    [GeneratedRegex(@"^~?[0-9]+(-[0-9]+)?")]
    private static partial Regex LeadingCount();

    // "3/8", but no part of a date such as "1/2/2026"
    [GeneratedRegex(@"(?<![0-9/])[0-9]+/[0-9]+(?![0-9/])")]
    private static partial Regex Fraction();

    // The "37.5" of "37.5%"
    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?(?=%)")]
    private static partial Regex Percentage();
}
