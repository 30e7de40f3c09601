using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules.Proof;

/// <summary>Names the tests that fail, and block nobody since they failed before the session too.</summary>
internal sealed class KnownFailuresRule : ValidationRule
{
    private const int MaxListed = 30;

    public override string Name => "known-failures";

    public override bool AppliesTo(ValidationFacts facts) => facts.GateRuns.Exists(run => run.KnownFailures.Count > 0);

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var names = facts.GateRuns.SelectMany(run => run.KnownFailures).Distinct().ToList();
        var count = Words.Quantity(names.Count, "test");
        var message = $"{count} failed without this work too: {Words.CommaList(names, MaxListed)}.";
        var fix =
            facts.Changes.Owners.Others.Count > 0
                ? "Unless the other work in progress is to mend them, plan their repair with `spec backlog add TEXT`."
                : "Plan their repair with `spec backlog add TEXT`.";
        return Review([new RuleFault(Name, message)], fix);
    }
}
