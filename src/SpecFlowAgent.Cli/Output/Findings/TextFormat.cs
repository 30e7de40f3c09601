using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Output.Findings;

/// <summary>
/// Findings for people. Repeats of a code are grouped, and errors come last, where a terminal leaves them in view.
/// </summary>
/// <param name="showsAll">Whether to list every repeat, instead of the first few.</param>
internal sealed class TextFormat(bool showsAll)
{
    private const int MaxRepeats = 3;
    private const int MaxErrorRepeats = 20;

    public void Print(Printer printer, CheckResult result)
    {
        var groups = result
            .Findings.GroupBy(finding => (finding.Severity, finding.Code))
            .OrderBy(group => group.Key.Severity)
            .ThenBy(group => group.Key.Code, StringComparer.Ordinal);
        foreach (var group in groups)
        {
            PrintGroup(printer, group.Key.Severity, group.Key.Code, [.. group]);
        }

        if (result.Fixed is { } fixedFindings)
        {
            PrintFixed(printer, fixedFindings);
        }

        PrintSummary(printer, result);
    }

    private static void PrintFindings(Printer printer, List<Finding> findings)
    {
        foreach (var (index, finding) in findings.Index())
        {
            printer.Line(new StyledText($"  {finding.File}:{finding.Line}: ", TextStyle.Cyan), finding.Message);

            // Neighbours with the same fix share it, under the last of them.
            var next = findings.ElementAtOrDefault(index + 1);
            if (next?.Fix != finding.Fix)
            {
                printer.Lines(finding.Fix, "    ", TextStyle.Dim);
            }
        }
    }

    private static void PrintFixed(Printer printer, List<Finding> fixedFindings)
    {
        var fileCount = fixedFindings.DistinctBy(finding => finding.File).Count();
        printer.Line(
            $"Mended {Words.Quantity(fixedFindings.Count, "finding")} in {Words.Quantity(fileCount, "file")}."
        );
    }

    private static void PrintSummary(Printer printer, CheckResult result)
    {
        var style = result.Ok ? TextStyle.Green : TextStyle.Red;
        var fixableCount = result.Findings.Count(finding => finding.Fixable);
        var fixHint = fixableCount > 0 ? $" `spec check --fix` mends {fixableCount}." : "";
        printer.Line(new StyledText(DescribeCounts(result.Findings), style), fixHint);
    }

    private static string DescribeCounts(List<Finding> findings)
    {
        if (findings.Count == 0)
        {
            return "No findings.";
        }

        var counts = FindingCounts.Of(findings);
        var errors = Words.Quantity(counts.Errors, "error");
        var warnings = Words.Quantity(counts.Warnings, "warning");
        return $"{errors}, {warnings}, {counts.Advice} advice.";
    }

    private void PrintGroup(Printer printer, Severity severity, string code, List<Finding> findings)
    {
        var repeats = findings.Count > 1 ? $" ({findings.Count})" : "";
        printer.Line(
            new StyledText(SeverityLabel.Of(severity), StatusStyles.Of(severity)),
            new StyledText($" {code}", TextStyle.Bold),
            repeats
        );

        var limit = severity == Severity.Error ? MaxErrorRepeats : MaxRepeats;
        var shown = showsAll ? findings : findings.Take(limit).ToList();
        PrintFindings(printer, shown);

        var hiddenCount = findings.Count - shown.Count;
        if (hiddenCount > 0)
        {
            printer.Lines($"... and {hiddenCount} more; --all lists them.", "  ", TextStyle.Dim);
        }

        printer.Line();
    }
}
