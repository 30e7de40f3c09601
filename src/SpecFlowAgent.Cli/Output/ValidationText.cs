using SpecFlowAgent.Cli.Output.Proof;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Validation;
using SpecFlowAgent.Core.Workflow.Validation.Rules;
using SpecFlowAgent.Core.Workflow.Validation.Rules.Proof;

namespace SpecFlowAgent.Cli.Output;

/// <summary>A validation, as people read it.</summary>
internal static class ValidationText
{
    public static void Print(Printer printer, ValidationResult result)
    {
        GateText.PrintResults(printer, result.Gates);
        foreach (var check in result.Checks.Where(HasOwnLine))
        {
            PrintCheck(printer, check);
        }

        var otherNames = result.Checks.Where(check => !HasOwnLine(check)).Select(check => check.Name);
        printer.Status(CheckStatus.Pass, Words.CommaList(otherNames, 20));
        printer.Lines(result.Replanning.Select(change => $"Replanned: {change}"), style: TextStyle.Dim);
        if (result.Proof is { Findings.Count: > 0 } proof)
        {
            printer.Lines($"Proof: {proof.Summary}", style: TextStyle.Dim);
        }

        ProofText.PrintRemovedTests(printer, result.Proof);
        printer.Lines(result.Remarks ?? [], style: TextStyle.Yellow);
        if (result.Suggestion is not null)
        {
            printer.Lines(result.Suggestion, style: TextStyle.Dim);
        }

        printer.Line();
        PrintVerdict(printer, result);
    }

    private static void PrintCheck(Printer printer, RuleResult check)
    {
        if (check.Findings.Count == 0)
        {
            PrintLine(printer, check, check.Detail, check.Fix);
            return;
        }

        // The first finding's hint is the rule's, which may go on to offer a waiver.
        foreach (var (index, finding) in check.Findings.Take(ProofText.MaxFindings).Index())
        {
            PrintLine(printer, check, $"{finding}", index == 0 || check.Fix is null ? check.Fix : finding.Fix);
        }

        ProofText.PrintOmitted(printer, check.Findings.Count);
    }

    private static void PrintLine(Printer printer, RuleResult check, string detail, string? fix)
    {
        var lines = detail.Split('\n');
        printer.Status(check.Status, new(check.Name, TextStyle.Bold), $": {lines[0]}");
        printer.Lines(lines.Skip(1), Printer.StatusIndent);
        if (fix is not null)
        {
            printer.Lines(fix, Printer.StatusIndent, TextStyle.Dim);
        }
    }

    // The count of tasks and the proof are worth a line even when all is well.
    private static bool HasOwnLine(RuleResult check) =>
        check.Status != CheckStatus.Pass || check.Name is TasksRule.RuleName or ProofRule.RuleName;

    private static void PrintVerdict(Printer printer, ValidationResult result)
    {
        var verdict = result.Result == Verdict.Pass ? "Validation passed" : "Validation failed";
        var clean = result.Checks.Count(check => check.Status == CheckStatus.Pass);
        var summary = $"{clean} of {result.Checks.Count} checks clean";
        if (result.Waivers.Count > 0)
        {
            summary += $", {Words.Quantity(result.Waivers.Count, "waiver")}";
        }

        var reviews = result.Checks.Where(check => check.Status == CheckStatus.Warn).Sum(check => check.Findings.Count);
        if (reviews > 0)
        {
            summary += $", {reviews} for a person to review";
        }

        // The small path has only receipts, which are not for reading.
        var report = Path.GetExtension(result.File) == ".md" ? $" See {result.File}" : "";
        printer.Line(new(verdict, StatusStyles.Of(result.Result)), $": {summary}.{report}");
    }
}
