using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Briefing.Bundles;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Commands.Briefing;

/// <summary><c>spec bundles</c>: which bundles of tooling, such as linting or backups, a project has.</summary>
internal static class BundlesCommand
{
    private const int NameWidth = 12;

    public static Verb Build()
    {
        const string Description = "Show which bundles of tooling are present, and which comes next";
        var step = Verb.Required("STEP", "Whose bundles").AcceptOnlyFromAmong(ToolingBundleReport.StepNames);
        return new Verb("bundles", Description, "spec bundles audit").With(step).Does(call => Run(call, step));
    }

    private static CommandOutcome Run(CommandCall call, Argument<string> step) =>
        call.Answer(ToolingBundleReport.Of(call.Store, call.Get(step)), Print);

    private static void Print(Printer printer, ToolingBundleReport report)
    {
        foreach (var bundle in report.Items)
        {
            printer.Lines($"{bundle.Name.PadRight(NameWidth)} {bundle.Status.ToName()}{Detail(bundle)}");
        }

        printer.Line($"Next: {report.Next ?? "none is missing"}");
    }

    private static string Detail(ToolingBundle bundle)
    {
        if (bundle.Evidence is not null)
        {
            return $": {bundle.Evidence}";
        }

        return bundle.Name == BundleSigns.TestsBundle ? " (no sign of coverage)" : "";
    }
}
