using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Cli.Output;

/// <summary>Gates and their results, as <c>gates</c> and <c>validate</c> print them.</summary>
internal static class GateText
{
    public static void PrintListing(Printer printer, GateListing listing)
    {
        if (listing.Gates.Count == 0)
        {
            printer.Line($"There is no gate. {GateOperations.HowToAdd}.");
        }

        foreach (var gate in listing.Gates)
        {
            var folder = gate.Cwd is null ? "" : $" (in {gate.Cwd})";
            var origin = gate.IsDetected ? " (detected)" : "";
            printer.Lines($"{gate.Name}: {gate.Run}{folder}{origin}");
        }
    }

    public static void PrintResults(Printer printer, List<GateResult> gates)
    {
        foreach (var gate in gates)
        {
            var tests = gate.Tests is null ? "" : $" ({gate.Tests})";
            printer.Status(gate.Status, new($"gate {gate.Name}", TextStyle.Bold), $": {gate.Run}", tests);
            if (gate.NotNarrowed is not null)
            {
                printer.Lines($"Run whole: {gate.NotNarrowed}.", Printer.StatusIndent, TextStyle.Dim);
            }

            if (gate.Detail is not null)
            {
                printer.Lines(gate.Detail, Printer.StatusIndent);
            }

            if (gate.Status == CheckStatus.Fail && gate.Log is not null)
            {
                printer.Lines($"Full log: {gate.Log}", Printer.StatusIndent);
            }
        }
    }
}
