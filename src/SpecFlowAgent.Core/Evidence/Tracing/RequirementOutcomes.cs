using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>Reads from the gates' results whether the tests of each requirement passed.</summary>
internal sealed class RequirementOutcomes(ProjectView project, WorkTree tree, Traceability traceability)
{
    /// <summary>One for each requirement that a test names.</summary>
    /// <param name="runs">The gates that ran.</param>
    /// <param name="unreached">
    /// The folders of the packages whose gates did not, and whose tests stand as they were.
    /// </param>
    public List<RequirementOutcome> Of(List<GateRun> runs, List<string> unreached)
    {
        if (traceability.All.Count == 0)
        {
            return [];
        }

        var scanner = new TestSourceScanner(tree, project.Files);
        var testsByKey = scanner.ByRequirement(traceability.Requirements.Prefixes);
        var matcher = new TestResultMatcher(runs, scanner);
        var earlier = unreached.Count == 0 ? [] : new StandingOutcomes(project, tree).Find() ?? [];
        var outcomes = new List<RequirementOutcome>();
        foreach (var requirement in traceability.All.Select(traced => traced.Requirement))
        {
            var tests = traceability.TestsOf(requirement, testsByKey);
            if (tests.Count == 0)
            {
                continue;
            }

            var pass = new RequirementOutcome(requirement.Id, Passed: true, requirement.Owner?.Text);
            if (earlier.Contains(pass))
            {
                tests.RemoveAll(test => unreached.Exists(folder => ProjectPath.IsIn(folder, test.File)));
            }

            outcomes.Add(pass with { Passed = tests.TrueForAll(matcher.Passed) });
        }

        return outcomes;
    }
}
