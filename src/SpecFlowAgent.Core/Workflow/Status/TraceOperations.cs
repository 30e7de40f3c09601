using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Repository;

namespace SpecFlowAgent.Core.Workflow.Status;

internal static class TraceOperations
{
    public static TraceReport Of(ProjectView project, WorkTree tree)
    {
        var trace = new Traceability(project);
        if (trace.All.Count == 0)
        {
            return new([]);
        }

        var (tests, outcomes) = (
            new TestSourceScanner(tree, project.Files).ByRequirement(trace.Requirements.Prefixes),
            trace.LastOutcomes()
        );
        return new(
            trace.All.ConvertAll(traced =>
            {
                var (requirement, own) = (traced.Requirement, trace.TestsOf(traced.Requirement, tests));
                var status =
                    traced.Outdated.Count > 0 ? RequirementState.Stale
                    : traced.Tasks.Count == 0 ? RequirementState.Unplanned
                    : traced.Tasks.Exists(task => !task.IsDone) ? RequirementState.Planned
                    : own.Count > 0 && outcomes.Contains(new(requirement.Id, true, requirement.Owner?.Text))
                        ? RequirementState.Verified
                    : RequirementState.Done;
                return new RequirementStatus(
                    requirement.Id,
                    status,
                    traced.Tasks.ConvertAll(task => task.Reference),
                    own.ConvertAll(test => new TestReference(test.File, test.Line, test.Name)),
                    requirement.Text,
                    requirement.File,
                    requirement.Line,
                    requirement.Owner?.Text,
                    traced.Outdated.ConvertAll(task => task.Reference)
                );
            })
        );
    }

    /// <summary>Records that the work already done still meets a requirement's new text.</summary>
    public static TraceReport Accept(ProjectStore store, ProjectView project, List<string> ids, string? why)
    {
        var trace = new Traceability(project);
        foreach (var id in ids)
        {
            var matches = trace.All.FindAll(traced => traced.Requirement.Key == RequirementCatalog.KeyOf(id));
            if (matches.Count == 0)
            {
                throw SpecException.Usage($"There is no requirement {id}.", "Run `spec trace` to see the ids.");
            }

            foreach (var (requirement, _, outdated) in matches.Where(traced => traced.Outdated.Count > 0))
            {
                new EvidenceLog(outdated[^1].Session).Append(
                    new(ReceiptKind.Accept) { Why = why, Covers = [new(requirement.Id, requirement.TextHash, [])] },
                    store.Context
                );
            }
        }

        return Of(project.Reload(), store.OpenWorkTree());
    }
}
