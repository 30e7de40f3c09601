using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Every gate passed.</summary>
internal sealed class GatesRule : ValidationRule
{
    public override string Name => "gates";

    public override bool AppliesTo(ValidationFacts facts) => facts.GateRuns.Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var failed = facts.GateRuns.FindAll(run => !run.Passed);
        if (failed.Count == 0)
        {
            return Pass($"{Words.Quantity(facts.GateRuns.Count, "gate")} passed.");
        }

        var faults = failed.ConvertAll(run => new RuleFault(
            run.Gate.Name,
            $"'{run.Gate.Name}' failed ({run.Summary})."
        ));
        return Fail(faults, $"{HintFor(failed[0])}, then run `spec validate` again.");
    }

    private static string HintFor(GateRun run)
    {
        if (!run.WasStarted)
        {
            return "Correct the gate in config.json";
        }

        if (run.ExitCode is null)
        {
            return "Mend what hangs, or raise the gate's 'timeout_seconds' in config.json";
        }

        return run.WasDeniedSockets ? "Ask the user to let the gate through the sandbox" : "Mend the code";
    }
}
