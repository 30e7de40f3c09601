using System.Text.Json.Nodes;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Output.Findings;

/// <summary>Findings as a SARIF 2.1.0 log, for code scanning.</summary>
internal static class SarifFormat
{
    /// <param name="findings">The findings.</param>
    /// <param name="pathPrefix">The project's folder within the repository, where paths are counted from.</param>
    /// <param name="rules">By code, what a finding can be.</param>
    public static string Format(
        List<Finding> findings,
        string pathPrefix,
        IReadOnlyDictionary<string, FindingDescriptor> rules
    )
    {
        var ruleIds = rules.Keys.ToList();
        var results = findings.Select(finding => Result(finding, ruleIds.IndexOf(finding.Code), pathPrefix));
        var run = new JsonObject
        {
            ["tool"] = new JsonObject { ["driver"] = Driver(rules) },
            ["results"] = new JsonArray([.. results]),
        };
        var log = new JsonObject
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new JsonArray(run),
        };
        return JsonFormatter.Format(log);
    }

    private static JsonObject Driver(IReadOnlyDictionary<string, FindingDescriptor> rules) =>
        new()
        {
            ["name"] = "spec",
            ["semanticVersion"] = ToolInfo.Version,
            ["rules"] = new JsonArray([.. rules.Select(rule => Rule(rule.Key, rule.Value))]),
        };

    private static JsonObject Rule(string code, FindingDescriptor descriptor)
    {
        return new JsonObject
        {
            ["id"] = code,
            ["shortDescription"] = new JsonObject { ["text"] = descriptor.Meaning },
            ["defaultConfiguration"] = new JsonObject { ["level"] = Level(descriptor.Severity) },
        };
    }

    private static JsonObject Result(Finding finding, int ruleIndex, string pathPrefix) =>
        new()
        {
            ["ruleId"] = finding.Code,
            ["ruleIndex"] = ruleIndex,
            ["level"] = Level(finding.Severity),
            ["message"] = new JsonObject { ["text"] = EscapeBraces($"{finding.Message} {finding.Fix}") },
            ["locations"] =
                finding.File.Length == 0 ? [] : new JsonArray(Location(pathPrefix + finding.File, finding.Line)),
        };

    private static JsonObject Location(string path, int line)
    {
        var uri = string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
        var physicalLocation = new JsonObject
        {
            ["artifactLocation"] = new JsonObject { ["uri"] = uri, ["uriBaseId"] = "%SRCROOT%" },
            ["region"] = new JsonObject { ["startLine"] = line },
        };
        return new JsonObject { ["physicalLocation"] = physicalLocation };
    }

    private static string Level(Severity severity) => SeverityLabel.Of(severity, adviceLabel: "note");

    // In a SARIF message, single braces are placeholders.
    private static string EscapeBraces(string text) =>
        text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal);
}
