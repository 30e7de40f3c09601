using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary><c>spec trace</c>: how far each requirement has come, and accepting one whose text changed.</summary>
internal static class TraceOperations
{
    public static TraceReport Report(ProjectView project, WorkTree tree)
    {
        var traceability = new Traceability(project);
        if (traceability.All.Count == 0)
        {
            return new TraceReport([]);
        }

        var testsByKey = new TestSourceScanner(tree, project.Files).ByRequirement(traceability.Requirements.Prefixes);
        var outcomes = new StandingOutcomes(project, tree).Find();
        var inStubs = PlanOrder.PlannedRequirementKeys(project);
        var requirements = new List<RequirementStatus>();
        foreach (var traced in traceability.All)
        {
            var tests = traceability.TestsOf(traced.Requirement, testsByKey);
            var state = StateOf(traced, tests, outcomes ?? []);
            if (state == RequirementState.Verified && traceability.Claims.IsInDoubt(traced.Requirement, traced.Tasks))
            {
                state = RequirementState.Done;
            }

            if (state == RequirementState.Unplanned && inStubs.Contains(traced.Requirement.Key))
            {
                state = RequirementState.Planned;
            }

            var provedBy = state == RequirementState.Verified ? traceability.ProvedBy(traced) : [];
            requirements.Add(Describe(traced, tests, state) with { ProvedBy = provedBy });
        }

        const string InDoubt =
            "Other work was merged since the last validation, so nothing is verified until the next.";
        return new TraceReport(requirements) { Remark = outcomes is null ? InDoubt : null };
    }

    /// <summary>Records that the work already done still meets these requirements' new text.</summary>
    public static WriteResult<TraceReport> Accept(ProjectStore store, List<string> ids, string? why) =>
        store.Write("spec trace --accept", project =>
        {
            WaiverRequests.RequireAllowed(store.Context, isWaiving: project.Config.IsProofOn);
            var traceability = new Traceability(project);
            foreach (var id in ids)
            {
                StageAccept(project, store.Context, traceability, id, why);
            }

            return Report(project.Reload(), store.OpenWorkTree());
        });

    private static void StageAccept(
        ProjectView project,
        RunContext context,
        Traceability traceability,
        string id,
        string? why
    )
    {
        var matches = traceability.All.FindAll(traced => traced.Requirement.Key == RequirementCatalog.KeyOf(id));
        if (matches.Count == 0)
        {
            throw SpecException.Usage($"There is no requirement {id}.", "Run `spec trace` to see the ids.");
        }

        foreach (var changed in matches.Where(traced => traced.EarlierText is not null))
        {
            new EarlierWordings(project).Record(changed.Requirement);
        }

        foreach (var stale in matches.Where(traced => traced.Outdated.Count > 0))
        {
            var accepted = new CoveredRequirement(stale.Requirement.Id, stale.Requirement.TextHash, Tasks: []);
            var log = new EvidenceLog(stale.Outdated[^1].Session);
            log.Append(new Receipt(ReceiptKind.Accept) { Why = why, Covers = [accepted] }, context);
        }
    }

    private static RequirementState StateOf(
        TracedRequirement traced,
        List<TestDeclaration> tests,
        List<RequirementOutcome> lastOutcomes
    )
    {
        if (traced.IsStale)
        {
            return RequirementState.Stale;
        }

        if (traced.Tasks.Count == 0)
        {
            return RequirementState.Unplanned;
        }

        if (traced.Tasks.Exists(task => !task.IsDone))
        {
            return RequirementState.Planned;
        }

        var passed = new RequirementOutcome(traced.Requirement.Id, Passed: true, traced.Requirement.Owner?.Text);
        var isVerified = tests.Count > 0 && lastOutcomes.Contains(passed);
        return isVerified ? RequirementState.Verified : RequirementState.Done;
    }

    private static RequirementStatus Describe(
        TracedRequirement traced,
        List<TestDeclaration> tests,
        RequirementState state
    ) =>
        new(
            Id: traced.Requirement.Id,
            Status: state,
            Tasks: traced.Tasks.ConvertAll(task => task.Reference),
            Tests: tests.ConvertAll(test => new TestReference(test.File, test.Line, test.Name)),
            Text: traced.Requirement.Text,
            File: traced.Requirement.File,
            Line: traced.Requirement.Line,
            Session: traced.Requirement.Owner?.Text,
            Outdated: traced.Outdated.ConvertAll(task => task.Reference)
        );
}
