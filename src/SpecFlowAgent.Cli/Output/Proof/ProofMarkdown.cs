using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output.Proof;

/// <summary>
/// A proof's result for a job summary or a comment. All that comes from the project stands in code spans.
/// </summary>
internal static class ProofMarkdown
{
    private const int MaxItems = 50;

    public static string Format(ProofResult result)
    {
        List<string> lines =
        [
            $"### spec prove: {result.Verdict.ToName()}",
            "",
            $"{result.Summary} The base is {Code(ProofText.ShortBase(result))}.",
        ];
        AddSection(lines, "To look at", result.Findings.ConvertAll(Describe));
        AddSection(lines, "Tests that noticed", result.TestsThatNoticed.ConvertAll(Code));
        AddSection(lines, "Tests removed with their code, or merged", result.RemovedTests.ConvertAll(Code));
        AddSection(lines, "Known failures", result.KnownFailures.ConvertAll(Code));
        return string.Join('\n', lines) + "\n";
    }

    private static string Code(string text) => MarkdownText.InlineCode(Printer.Sanitize(text));

    private static string Describe(ProofFinding finding)
    {
        var details = $"{finding}".Split('\n').Append(finding.Fix).Select(line => $"\n  - {Code(line)}");
        return $"**{finding.Verdict.ToName()}**: {ProofCodes.Meanings[finding.Code]}{string.Concat(details)}";
    }

    private static void AddSection(List<string> lines, string title, List<string> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        lines.AddRange(["", $"#### {title}", "", .. items.Take(MaxItems).Select(item => $"- {item}")]);
        if (items.Count > MaxItems)
        {
            lines.Add($"- and {items.Count - MaxItems} more");
        }
    }
}
