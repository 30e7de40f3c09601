using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The statuses and counts that the Markdown files repeat from <c>state.json</c>. Each method gives the edits that make them agree.</summary>
internal static partial class StatusEdits
{
    public static IEnumerable<TextEdit> Header(MarkdownFile file, Progress progress)
    {
        if (file.Label("Status") is { } label && ProgressText.Read(label.Value) != progress)
        {
            yield return label.Set(ProgressText.Reword(label.Value, progress));
        }
    }

    public static IEnumerable<TextEdit> Row(StatusTable table, StatusRow row, Progress progress) =>
        table.Table.Set(row.Cells, "Status", ProgressText.Reword(row.Status, progress));

    /// <summary>The <c>**Sessions**</c> and <c>**Progress**</c> lines of a tracker.</summary>
    public static IEnumerable<TextEdit> TrackerCounts(MarkdownFile tracker, Phase phase)
    {
        if (
            tracker.Label("Sessions") is { } sessions
            && Recount(sessions.Raw, phase) is var count
            && count != sessions.Raw
        )
        {
            yield return sessions.Set(count);
        }

        if (
            tracker.Label("Progress") is { } progress
            && WithFraction(progress.Raw, phase) is var fraction
            && fraction != progress.Raw
        )
        {
            yield return progress.Set(fraction);
        }
    }

    public static IEnumerable<TextEdit> PhaseRow(StatusTable table, StatusRow row, Phase phase) =>
        [
            .. table.Table.Set(row.Cells, "Status", WithFraction(ProgressText.Reword(row.Status, phase.Status), phase)),
            .. table.Table.Set(
                row.Cells,
                "Sessions",
                Recount(table.Table.Cell(row.Cells, "Sessions")?.Value ?? "", phase)
            ),
        ];

    private static string Recount(string text, Phase phase) =>
        phase.SessionCount == 0 ? text
        : LeadingCount().Match(text) is { Success: true } match ? phase.SessionCount + text[match.Length..]
        : $"{phase.SessionCount}";

    private static string WithFraction(string text, Phase phase)
    {
        var percent = phase.SessionCount == 0 ? 0 : 100.0 * phase.Completed / phase.SessionCount;
        var counted = Fraction().Replace(text, $"{phase.Completed}/{phase.SessionCount}", 1);
        // Rounding up or down are both right.
        return Percent()
            .Replace(
                counted,
                stated => Math.Abs(double.Parse(stated.Value) - percent) < 1 ? stated.Value : $"{(int)percent}",
                1
            );
    }

    [GeneratedRegex(@"^~?[0-9]+(-[0-9]+)?")]
    private static partial Regex LeadingCount();

    [GeneratedRegex(@"(?<![0-9/])[0-9]+/[0-9]+(?![0-9/])")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?(?=%)")]
    private static partial Regex Percent();
}
