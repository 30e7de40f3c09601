using SpecFlowAgent.Core.Findings;

namespace SpecFlowAgent.Cli.Output.Findings;

/// <summary>A finding as a workflow command, which GitHub Actions shows as an annotation on the line.</summary>
internal static class GitHubFormat
{
    /// <param name="finding">The finding.</param>
    /// <param name="pathPrefix">The project's folder within the repository, where GitHub counts paths from.</param>
    public static string Format(Finding finding, string pathPrefix)
    {
        var level = SeverityLabel.Of(finding.Severity, adviceLabel: "notice");
        var file = EscapeProperty(pathPrefix + finding.File);
        var title = EscapeProperty(finding.Code);
        var message = EscapeData($"{finding.Message} {finding.Fix}");
        var place = finding.File.Length == 0 ? "" : $"file={file},line={finding.Line},";
        return $"::{level} {place}title={title}::{message}";
    }

    private static string EscapeData(string text) =>
        text.Replace("%", "%25", StringComparison.Ordinal)
            .Replace("\r", "%0D", StringComparison.Ordinal)
            .Replace("\n", "%0A", StringComparison.Ordinal);

    private static string EscapeProperty(string text) =>
        EscapeData(text).Replace(":", "%3A", StringComparison.Ordinal).Replace(",", "%2C", StringComparison.Ordinal);
}
