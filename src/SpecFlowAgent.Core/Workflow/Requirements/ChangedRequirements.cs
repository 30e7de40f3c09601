using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Repository;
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

    /// <summary>Keeps the old words where no tick has them, and says what the change calls for.</summary>
    /// <param name="project">The project, with the new words staged.</param>
    /// <param name="tree">Its code.</param>
    /// <param name="old">The requirement as it read before.</param>
    public static List<string> StageChange(ProjectView project, WorkTree tree, Requirement old)
    {
        var traceability = new Traceability(project.Reload());
        var traced = traceability.All.First(each => each.Requirement.Key == old.Key);
        if (traced.Outdated.Count > 0)
        {
            var tasks = Words.CommaList(traced.Outdated.Select(task => $"{task.Session.Id} {task.TaskId}"));
            return [$"It is stale now, as these were built to the old words: {tasks}."];
        }

        if (traced.Tasks.Count > 0)
        {
            return [];
        }

        var tests = new TestSourceScanner(tree, project.Files).ByRequirement(traceability.Requirements.Prefixes);
        if (!tests[old.Key].Any() && IsStillToBuild(project, tree, old))
        {
            return ["No task or test is known to have built it, so it is taken as still to come."];
        }

        var wordings = new EarlierWordings(project);
        if (wordings.Of(old) is null)
        {
            wordings.Record(old);
        }

        return ["It is taken to describe code that exists, so that code has to follow."];
    }

    public static List<Requirement> FindUnplanned(ProjectView project)
    {
        var traceability = new Traceability(project);
        if (new EarlierWordings(project).IsEmpty && !MayHaveAny(project, traceability.Requirements.Shared))
        {
            return [];
        }

        var planned = PlanOrder.PlannedRequirementKeys(project);
        var stale = traceability.All.Where(traced => traced.IsStale).Select(traced => traced.Requirement);
        return [.. stale.Where(requirement => requirement.Owner is null && !planned.Contains(requirement.Key))];
    }

    /// <summary>
    /// Whether there is no code yet, or a session or a phase that is still to be planned may take it up.
    /// </summary>
    private static bool IsStillToBuild(ProjectView project, WorkTree tree, Requirement requirement) =>
        !tree.Files.Exists(FileRoles.IsSource)
        || PlanOrder.PlannedRequirementKeys(project).Contains(requirement.Key)
        || project.Phases.Exists(phase =>
            phase.Status != Progress.Complete && phase.Folder is not { Stubs.Count: > 0 }
        );

    /// <summary>Every command asks for the next step, so the task lists are read only if some receipt has other words.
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
