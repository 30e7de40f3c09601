using System.Text.Json.Nodes;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Output;

/// <summary>Findings for people, for code scanning, for GitHub's annotations and for MSBuild.</summary>
internal static class FindingFormats
{
    private const int MostRepeats = 3;
    private const int MostErrors = 20;

    /// <summary>Repeats of a code are grouped, and errors come last, where a terminal leaves them in view.</summary>
    public static void Text(Printer printer, CheckResult result, bool showsAll)
    {
        foreach (
            var group in result
                .Findings.GroupBy(finding => (finding.Severity, finding.Code))
                .OrderBy(group => group.Key.Severity)
                .ThenBy(group => group.Key.Code, StringComparer.Ordinal)
        )
        {
            var severity = Name(group.Key.Severity);
            var shown = group
                .Take(
                    showsAll ? int.MaxValue
                    : group.Key.Severity == Severity.Error ? MostErrors
                    : MostRepeats
                )
                .ToList();
            printer.Line(
                new(severity, StatusStyles.Of(group.Key.Severity)),
                new($" {group.Key.Code}", TextStyle.Bold),
                group.Count() > 1 ? $" ({group.Count()})" : ""
            );
            foreach (var (index, finding) in shown.Index())
            {
                printer.Line(new($"  {finding.File}:{finding.Line}: ", TextStyle.Cyan), finding.Message);
                printer.Lines(
                    shown.ElementAtOrDefault(index + 1)?.Fix == finding.Fix ? [] : [finding.Fix],
                    "    ",
                    TextStyle.Dim
                );
            }

            printer.Lines(
                group.Count() > shown.Count ? [$"... and {group.Count() - shown.Count} more; --all lists them."] : [],
                "  ",
                TextStyle.Dim
            );
            printer.Line();
        }

        var (counts, fixable) = (FindingCounts.Of(result.Findings), result.Findings.Count(finding => finding.Fixable));
        printer.Lines(
            result.Fixed is { } mended
                ?
                [
                    $"Mended {Words.Count(mended.Count, "finding")} in {Words.Count(mended.DistinctBy(finding => finding.File).Count(), "file")}.",
                ]
                : []
        );
        printer.Line(
            new(
                result.Findings.Count == 0
                    ? "No findings."
                    : $"{Words.Count(counts.Errors, "error")}, {Words.Count(counts.Warnings, "warning")}, {counts.Advice} advice.",
                result.Ok ? TextStyle.Green : TextStyle.Red
            ),
            fixable > 0 ? $" `spec check --fix` mends {fixable}." : ""
        );
    }

    /// <param name="finding">The finding.</param>
    /// <param name="prefix">The project's folder within the repository, which is where GitHub counts paths from.</param>
    public static string GitHub(Finding finding, string prefix)
    {
        var level = finding.Severity == Severity.Advice ? "notice" : Name(finding.Severity);
        return $"::{level} file={Property(prefix + finding.File)},line={finding.Line},title={Property(finding.Code)}::{Data($"{finding.Message} {finding.Fix}")}";

        static string Data(string text) =>
            text.Replace("%", "%25", StringComparison.Ordinal)
                .Replace("\r", "%0D", StringComparison.Ordinal)
                .Replace("\n", "%0A", StringComparison.Ordinal);

        static string Property(string text) =>
            Data(text).Replace(":", "%3A", StringComparison.Ordinal).Replace(",", "%2C", StringComparison.Ordinal);
    }

    /// <summary>MSBuild's canonical form. An IDE resolves a relative path against the project being built, so this one is absolute.</summary>
    public static string MSBuild(Finding finding, ProjectRoot root) =>
        Words.OneLine(
            $"{root.FullPath(finding.File)}({finding.Line}): {(finding.Severity == Severity.Advice ? "info" : Name(finding.Severity))} {finding.Code}: {finding.Message} {finding.Fix}"
        );

    public static string Sarif(List<Finding> findings, string prefix)
    {
        var codes = FindingCodes.All.Keys.ToList();
        var rules = FindingCodes.All.Select(code => new JsonObject
        {
            ["id"] = code.Key,
            ["shortDescription"] = new JsonObject { ["text"] = code.Value.Meaning },
            ["defaultConfiguration"] = new JsonObject { ["level"] = Level(code.Value.Severity) },
        });
        var results = findings.Select(finding => new JsonObject
        {
            ["ruleId"] = finding.Code,
            ["ruleIndex"] = codes.IndexOf(finding.Code),
            ["level"] = Level(finding.Severity),
            // In a SARIF message, single braces are placeholders.
            ["message"] = new JsonObject
            {
                ["text"] = $"{finding.Message} {finding.Fix}"
                    .Replace("{", "{{", StringComparison.Ordinal)
                    .Replace("}", "}}", StringComparison.Ordinal),
            },
            ["locations"] = new JsonArray(
                new JsonObject
                {
                    ["physicalLocation"] = new JsonObject
                    {
                        ["artifactLocation"] = new JsonObject
                        {
                            ["uri"] = string.Join('/', (prefix + finding.File).Split('/').Select(Uri.EscapeDataString)),
                            ["uriBaseId"] = "%SRCROOT%",
                        },
                        ["region"] = new JsonObject { ["startLine"] = finding.Line },
                    },
                }
            ),
        });
        return JsonEditor.Format(
            new JsonObject
            {
                ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
                ["version"] = "2.1.0",
                ["runs"] = new JsonArray(
                    new JsonObject
                    {
                        ["tool"] = new JsonObject
                        {
                            ["driver"] = new JsonObject
                            {
                                ["name"] = "spec",
                                ["semanticVersion"] = ToolInfo.Version,
                                ["rules"] = new JsonArray([.. rules]),
                            },
                        },
                        ["results"] = new JsonArray([.. results]),
                    }
                ),
            }
        );

        static string Level(Severity severity) => severity == Severity.Advice ? "note" : Name(severity);
    }

    private static string Name(Severity severity) =>
        severity switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            _ => "advice",
        };
}
