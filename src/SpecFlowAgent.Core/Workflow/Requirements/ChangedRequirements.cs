using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Requirements;

/// <summary>Leads from a requirement whose words changed after it was built to the work that this calls for.</summary>
internal static partial class ChangedRequirements
{
    /// <summary>Names them beside the next step, or in its place if nothing else is planned.</summary>
    public static NextStep AddTo(NextStep next, ProjectView project)
    {
        var unplanned = FindUnplanned(project);
        if (unplanned is not [var first, ..])
        {
            return next;
        }

        var command = $"spec session add \"Update {first.Id}\" --requirement {first.Id}";
        var reason =
            $"Changed after it was built, and no session takes it up: "
            + $"{Words.CommaList(unplanned.Select(each => each.Id))}. "
            + $"If only the wording changed, run `spec trace --accept {first.Id}`";
        if (next.Step is WorkflowStep.PlanSession or WorkflowStep.UpdatePrd)
        {
            return next with { Reason = $"{next.Reason} {reason}; else `{command}`." };
        }

        return new NextStep(WorkflowStep.PlanSession, command, $"{reason}.") { NeedsPerson = true };
    }

    private static List<Requirement> FindUnplanned(ProjectView project)
    {
        var traceability = new Traceability(project);
        if (!MayHaveAny(project, traceability.Requirements.Shared))
        {
            return [];
        }

        var planned = PlanOrder.PlannedRequirementKeys(project);
        var stale = traceability.All.Where(traced => traced.Outdated.Count > 0).Select(traced => traced.Requirement);
        return [.. stale.Where(requirement => requirement.Owner is null && !planned.Contains(requirement.Key))];
    }

    /// <summary>
    /// Every command asks for the next step, so the task lists are read only if some receipt has other words.
    /// </summary>
    private static bool MayHaveAny(ProjectView project, List<Requirement> shared)
    {
        if (shared.Count == 0)
        {
            return false;
        }

        var hashes = shared.ToDictionary(requirement => requirement.Id, requirement => requirement.TextHash);
        var logs = project.LiveSessions.Select(session => project.Files.TryReadText(session.EvidencePath) ?? "");
        return logs.SelectMany(log => CoveredAtTick().Matches(log))
            .Any(covered =>
                hashes.TryGetValue(covered.Groups["id"].Value, out var hash) && hash != covered.Groups["hash"].Value
            );
    }

    [GeneratedRegex(@"""id"": ?""(?<id>[^""]+)"", ?""hash"": ?""(?<hash>\w+)""")]
    private static partial Regex CoveredAtTick();
}
