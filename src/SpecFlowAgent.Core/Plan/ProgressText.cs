using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Plan;

/// <summary>Reads and writes a <see cref="Progress"/>, which real files spell in many ways.</summary>
internal static partial class ProgressText
{
    /// <summary>What a status means. One that is not understood counts as not started.</summary>
    public static Progress Read(string? status) =>
        status switch
        {
            // The spellings of state.json come first, as they need no regular expression.
            null or "not_started" => Progress.NotStarted,
            "in_progress" => Progress.InProgress,
            "complete" => Progress.Complete,
            _ => ReadFreeText(status),
        };

    public static string InMarkdown(this Progress progress) =>
        progress switch
        {
            Progress.Complete => "Complete",
            Progress.InProgress => "In Progress",
            _ => "Not Started",
        };

    /// <summary>The new status, with any remark that followed the old one kept.</summary>
    public static string Reword(string old, Progress progress)
    {
        if (Read(old) == progress)
        {
            return old;
        }

        var oldStatus = ReplaceableStatus().Match(old);
        var remark = oldStatus.Success ? old[oldStatus.Length..] : "";
        return progress.InMarkdown() + remark;
    }

    private static Progress ReadFreeText(string status)
    {
        if (CompleteStatus().IsMatch(status))
        {
            return Progress.Complete;
        }

        return StartedStatus().IsMatch(status) ? Progress.InProgress : Progress.NotStarted;
    }

    // "Done", ":tada: Completed" or "(ok) Finished"
    [GeneratedRegex(@"^(\W|:\w+:|\(ok\))*(complete|completed|done|finished)\b", RegexOptions.IgnoreCase)]
    private static partial Regex CompleteStatus();

    // "In Progress" or ":construction: Started"
    [GeneratedRegex(@"^(\W|:\w+:)*(in[\s_-]*progress|active|started|implemented|validated)\b", RegexOptions.IgnoreCase)]
    private static partial Regex StartedStatus();

    // The "Pending" of "Pending (waits for the API)"
    [GeneratedRegex(
        @"^(not[\s_-]*started|in[\s_-]*progress|pending|planned|active|completed?|done)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ReplaceableStatus();
}
