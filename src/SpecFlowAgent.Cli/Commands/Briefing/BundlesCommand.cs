using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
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
        var package = PackageOption.Create();
        return new Verb("bundles", Description, "spec bundles audit")
            .With(step, package)
            .Does(call => Run(call, call.Get(step), call.Get(package)));
    }

    private static CommandOutcome Run(CommandCall call, string step, string? package) =>
        call.Answer(ToolingBundleReport.Of(call.Store, step, package), Print);

    private static void Print(Printer printer, ToolingBundleReport report)
    {
        if (report.Packages.Count == 0)
        {
            printer.Lines(report.Items.Select(Describe));
        }

        foreach (var package in report.Packages)
        {
            printer.Line(new StyledText(package.Package, TextStyle.Bold));
            printer.Lines(package.Items.Select(Describe), "  ");
        }

        var where = report.NextPackages.Count == 0 ? "" : $", in {string.Join(", ", report.NextPackages)}";
        printer.Line($"Next: {report.Next ?? "none is missing"}{where}");
    }

    private static string Describe(ToolingBundle bundle) =>
        $"{bundle.Name.PadRight(NameWidth)} {bundle.Status.ToName()}{Detail(bundle)}";

    private static string Detail(ToolingBundle bundle)
    {
        if (bundle.Evidence is not null)
        {
            return $": {bundle.Evidence}";
        }

        return bundle.Name == BundleSigns.TestsBundle ? " (no sign of coverage)" : "";
    }
}
