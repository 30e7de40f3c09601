using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec validate</c>.</summary>
internal static class ValidateCommand
{
    public static Verb Build()
    {
        var waivable = string.Join(", ", WaiverRequests.Names);
        var waive = Verb.Values("--waive", "NAME=WHY", $"Accept a shortcut, on the record: {waivable}");
        var fresh = Verb.Flag("--fresh", "Run again what has already passed on this code");
        return new Verb(
            "validate",
            "Run the session's checks, gates and proof, and write validation.md",
            "spec validate",
            "spec validate --waive test-count=\"The CSV export was removed with its tests\""
        )
            .With(waive, fresh, CommandCall.QuickOption())
            .Writes(call => Run(call, call.All(waive), call.Get(fresh)));
    }

    private static CommandOutcome Run(CommandCall call, List<string> waivers, bool isFresh)
    {
        var written = SessionValidator.Validate(call.Store, waivers, isFresh);
        return call.Answer(written, Print, isSuccess: written.Result.Result == Verdict.Pass);
    }

    private static void Print(Printer printer, ValidationResult result)
    {
        ValidationText.Print(printer, result);
        printer.Next(result.Next);
    }
}
