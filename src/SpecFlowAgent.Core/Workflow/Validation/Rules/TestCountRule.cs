using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>
/// No gate runs fewer tests, or skips more, than it did in an earlier validation, unless the proof has found why.
/// </summary>
internal sealed class TestCountRule : ValidationRule
{
    public override string Name => "test-count";

    public override bool IsWaivable => true;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var faults = facts
            .GateRuns.Where(run => run.Passed && !run.RanNoTest)
            .Select(run => FindLoss(run, EarlierCounts(facts, run.Gate), facts))
            .OfType<RuleFault>()
            .ToList();
        if (faults.Count > 0)
        {
            return Fail(faults, "Put the tests back.");
        }

        return Pass("No test was lost or newly skipped.");
    }

    private static RuleFault? FindLoss(GateRun run, List<TestCounts> earlier, ValidationFacts facts)
    {
        if (earlier.Count == 0)
        {
            return null;
        }

        var gate = run.Gate.Name;
        var ranBefore = earlier.Max(counts => counts.Ran());
        var skippedBefore = earlier.Min(counts => counts.Skipped);
        if (run.Report.Counts is not { } now)
        {
            return new RuleFault(
                $"{gate} {ranBefore}",
                $"The gate '{gate}' ran {Words.Quantity(ranBefore, "test")} before, and now reports no count at all."
            );
        }

        var lostByOthers = facts.Changes.TestsLostInMerges;
        var runsAsMany = now.Ran() + (facts.Proof?.ExcusedTestCount ?? 0) + lostByOthers >= ranBefore;
        if (runsAsMany && (now.Skipped <= skippedBefore + lostByOthers || facts.Proof?.MaySkipNewTests == true))
        {
            return null;
        }

        return new RuleFault(
            $"{gate} {ranBefore} {skippedBefore} {now.Ran()} {now.Skipped}",
            $"The gate '{gate}' ran {Words.Quantity(now.Ran(), "test")} and skipped {now.Skipped}; "
                + $"before, it ran {ranBefore} and skipped {skippedBefore}."
        );
    }

    /// <summary>This session's validations and those of the completed ones, the latest first.</summary>
    private static IEnumerable<Receipt> EarlierValidations(ValidationFacts facts)
    {
        var completed = Enumerable.Reverse(facts.Project.Completed).Select(facts.Project.FindSession).OfType<Session>();
        var logs = completed.Select(session => new EvidenceLog(session)).Prepend(facts.Log);
        return logs.SelectMany(log => log.OfKind(ReceiptKind.Validation).Reverse());
    }

    private static bool IsRunOf(RunRecord record, Gate gate, List<Gate> gates) =>
        record.Name == gate.Name
        || (IsRenamed(record, gates) && record.Command == RunRecord.CanonicalCommand(gate.Run));

    // Several packages may each have a gate that runs `npm test`.
    private static bool IsRenamed(RunRecord record, List<Gate> gates) =>
        !gates.Exists(gate => gate.Name == record.Name);

    /// <summary>
    /// The gate's counts back to its last accepted pass; for a gate of no package, from sessions of the same one.
    /// Looking past a validation that failed this rule keeps a second try from making the lower count normal.
    /// </summary>
    private List<TestCounts> EarlierCounts(ValidationFacts facts, Gate gate)
    {
        var earlier = new List<TestCounts>();
        var validations = EarlierValidations(facts)
            .Where(receipt => gate.Package is not null || facts.Packages.SequenceEqual(receipt.Packages ?? []));
        foreach (var validation in validations)
        {
            var wasAccepted = validation.Failed?.Contains(Name) != true;
            foreach (var record in (validation.Runs ?? []).Where(record => IsRunOf(record, gate, facts.AllGates)))
            {
                if (record.Tests is { } counts && counts.Ran() > 0)
                {
                    earlier.Add(counts);
                }

                if (record.Passed && wasAccepted)
                {
                    return earlier;
                }
            }
        }

        return earlier;
    }
}
