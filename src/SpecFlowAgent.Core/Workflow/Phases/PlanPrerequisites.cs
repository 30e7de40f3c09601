using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>Resolves and checks the prerequisites that the sessions of a new phase name.</summary>
internal static class PlanPrerequisites
{
    /// <summary>Turns the title or position of a session of the same plan into its id. Other text is kept.</summary>
    /// <param name="text">The prerequisite as the plan gives it.</param>
    /// <param name="ids">The ids of the plan's sessions.</param>
    /// <param name="titles">Their titles, in the same order.</param>
    public static string Resolve(string text, List<SessionId> ids, List<string> titles)
    {
        if (!int.TryParse(text, out var position))
        {
            var index = titles.FindIndex(title => title.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
            return index < 0 ? text : ids[index].Text;
        }

        if (position < 1 || position > ids.Count)
        {
            throw SpecException.Usage(
                $"The prerequisite {position} is not a session of this plan, which has {ids.Count}.",
                "Count the plan's sessions from 1, or give a full session id."
            );
        }

        return ids[position - 1].Text;
    }

    /// <summary>Refuses the plan if <c>check</c> would find fault with the prerequisites of these sessions.</summary>
    public static void RequireValidOrder(ProjectView project, List<SessionId> ids)
    {
        var stubPaths = project.Stubs.Where(stub => ids.Contains(stub.Id)).Select(stub => stub.Path).ToHashSet();
        var fault = PrerequisiteRules.Check(project).FirstOrDefault(finding => stubPaths.Contains(finding.File));
        if (fault is not null)
        {
            throw SpecException.Usage(
                fault.Message,
                "Correct the plan's prerequisites; `spec analyze --json` lists the completed sessions."
            );
        }
    }
}
