using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Validation;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec validate</c>.</summary>
internal static class ValidateCommand
{
    public static Verb Build()
    {
        var waivable = string.Join(", ", WaiverRequests.Names);
        var waive = Verb.Values("--waive", "NAME=WHY", $"Accept a shortcut, on the record: {waivable}");
        return new Verb(
            "validate",
            "Run the session's checks and gates, and write validation.md",
            "spec validate",
            "spec validate --waive test-count=\"The CSV export was removed with its tests\""
        )
            .With(waive)
            .Writes(call => Run(call, call.All(waive)));
    }

    private static CommandOutcome Run(CommandCall call, List<string> waivers)
    {
        var written = SessionValidator.Validate(call.Store, waivers);
        return call.Answer(written, Print, isSuccess: written.Result.Result == Verdict.Pass);
    }

    private static void Print(Printer printer, ValidationResult result)
    {
        GateText.PrintResults(printer, result.Gates);
        foreach (var check in result.Checks.Where(HasOwnLine))
        {
            printer.Status(check.Status, new(check.Name, TextStyle.Bold), $": {check.Detail}");
            if (check.Fix is not null)
            {
                printer.Lines(check.Fix, Printer.StatusIndent, TextStyle.Dim);
            }
        }

        var otherNames = result.Checks.Where(check => !HasOwnLine(check)).Select(check => check.Name);
        printer.Status(CheckStatus.Pass, Words.CommaList(otherNames, 20));
        printer.Lines(result.Replanning.Select(change => $"Replanned: {change}"), style: TextStyle.Dim);
        printer.Lines(result.Remarks ?? [], style: TextStyle.Yellow);

        printer.Line();
        PrintVerdict(printer, result);
        printer.Next(result.Next);
    }

    // The count of tasks is worth a line even when all is well.
    private static bool HasOwnLine(RuleResult check) =>
        check.Status != CheckStatus.Pass || check.Name == TasksRule.RuleName;

    private static void PrintVerdict(Printer printer, ValidationResult result)
    {
        var verdict = result.Result == Verdict.Pass ? "Validation passed" : "Validation failed";
        var clean = result.Checks.Count(check => check.Status == CheckStatus.Pass);
        var summary = $"{clean} of {result.Checks.Count} checks clean";
        if (result.Waivers.Count > 0)
        {
            summary += $", {Words.Quantity(result.Waivers.Count, "waiver")}";
        }

        printer.Line(new(verdict, StatusStyles.Of(result.Result)), $": {summary}. See {result.File}");
    }
}
