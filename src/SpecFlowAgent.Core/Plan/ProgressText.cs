using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The many ways in which real files spell three states.</summary>
internal static partial class ProgressText
{
    public static Progress Read(string? status) =>
        status switch
        {
            null or "not_started" => Progress.NotStarted,
            "in_progress" => Progress.InProgress,
            "complete" => Progress.Complete,
            _ => Complete().IsMatch(status) ? Progress.Complete
            : Started().IsMatch(status) ? Progress.InProgress
            : Progress.NotStarted,
        };

    public static string InMarkdown(this Progress progress) =>
        progress switch
        {
            Progress.Complete => "Complete",
            Progress.InProgress => "In Progress",
            _ => "Not Started",
        };

    /// <summary>The new status, with any remark that followed the old one kept.</summary>
    public static string Reword(string old, Progress progress) =>
        Read(old) == progress ? old
        : Known().Match(old) is { Success: true } match ? progress.InMarkdown() + old[match.Length..]
        : progress.InMarkdown();

    [GeneratedRegex(@"^(\W|:\w+:|\(ok\))*(complete|completed|done|finished)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Complete();

    [GeneratedRegex(@"^(\W|:\w+:)*(in[\s_-]*progress|active|started|implemented|validated)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Started();

    [GeneratedRegex(
        @"^(not[\s_-]*started|in[\s_-]*progress|pending|planned|active|completed?|done)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Known();
}
