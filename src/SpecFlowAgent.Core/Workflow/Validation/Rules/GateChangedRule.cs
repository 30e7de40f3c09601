using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>No gate was removed or rewritten since the session's receipts first saw it.</summary>
internal sealed class GateChangedRule : ValidationRule
{
    public override string Name => "gate-changed";

    public override bool IsWaivable => true;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var current = facts.AllGates.ConvertAll(PlannedGate.Of);
        var ran = facts.Gates.ConvertAll(PlannedGate.Of);
        var firstSeen = facts.Log.Receipts.SelectMany(receipt => receipt.Gates ?? []).DistinctBy(gate => gate.Name);
        var faults = firstSeen
            .Where(before => !IsKept(before, current, ran))
            .Select(before => Describe(before, current.Find(now => now.Name == before.Name)))
            .ToList();
        if (faults.Count > 0)
        {
            return Fail(faults, "Put the gate back in config.json.");
        }

        return Pass("No gate was removed or rewritten.");
    }

    /// <summary>
    /// A gate that did not run must also be in the package that it was in, or it was moved out of the way.
    /// </summary>
    private static bool IsKept(PlannedGate before, List<PlannedGate> current, List<PlannedGate> ran) =>
        ran.Exists(now => IsSameGate(before.WithoutPackage(), now.WithoutPackage()))
        || current.Exists(now => now.Package == before.Package && IsSameGate(before, now));

    private static bool IsSameGate(PlannedGate before, PlannedGate now)
    {
        // Renaming a gate, or writing a detected one down, changes nothing that runs.
        var underOldName = now with { Name = before.Name, Detected = before.Detected };
        if (underOldName == before)
        {
            return true;
        }

        // Detected gates follow the project as it grows, say from one project file to a solution.
        return before.Detected == true && now.Detected == true && PurposeOf(before) == PurposeOf(now);
    }

    /// <summary>The "test" of a detected gate's name such as "dotnet-test".</summary>
    private static string PurposeOf(PlannedGate gate) => gate.Name.Split('-')[^1];

    private static RuleFault Describe(PlannedGate before, PlannedGate? now)
    {
        var key = $"{before.Name}\0{before.Run}\0{now?.Run}";
        var gate = $"The gate '{before.Name}', {MarkdownText.InlineCode(before.Run)},";
        if (now is null)
        {
            return new RuleFault(key, $"{gate} was removed.");
        }

        if (now.Run == before.Run)
        {
            return new RuleFault(key, $"{gate} was rewritten.");
        }

        return new RuleFault(key, $"{gate} was rewritten as {MarkdownText.InlineCode(now.Run)}.");
    }
}
