using SpecFlowAgent.Core.Gates;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>
/// A test gate ran at least one test. Until the project has had a test, running none is only a warning.
/// </summary>
internal sealed class NoTestsRule : ValidationRule
{
    public const string RuleName = "no-tests";

    public override string Name => RuleName;

    public override bool IsWaivable => true;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var empty = facts.GateRuns.FindAll(run => run.RanNoTest).ConvertAll(RanNoTest);
        if (empty.Count > 0 && facts.HasHadTests())
        {
            return Fail(empty, "Make the gate run the project's tests.");
        }

        var uncounted = facts.GateRuns.Where(run => run is { Passed: true, IsTest: true, Report.Counts: null });
        List<RuleFault> doubts = [.. empty, .. uncounted.Select(HasNoCount)];
        if (doubts.Count > 0)
        {
            return Warn(doubts, "Write a test, or point the gate's 'results' at its TRX or JUnit files.");
        }

        return Pass("No test gate came up empty.");
    }

    private static RuleFault RanNoTest(GateRun run) => new(run.Gate.Name, $"The gate '{run.Gate.Name}' ran no test.");

    private static RuleFault HasNoCount(GateRun run) =>
        new(run.Gate.Name, $"The number of tests of the gate '{run.Gate.Name}' cannot be read.");
}
