using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;

namespace SpecFlowAgent.Core.Briefing.Steps;

/// <summary>The requirements that go into a brief, each as a part of its own.</summary>
internal static class RequirementParts
{
    private static readonly char[] WordSeparators = [' ', ',', '\n', '\r', '(', ')', '*', '`', ';', ':'];

    /// <summary>The current task's requirements, then the others that the session or its stub names.</summary>
    public static List<BriefPart> OfSession(BriefFacts facts)
    {
        var catalog = new RequirementCatalog(facts.Project);
        var taskIds = facts.Task?.Covers ?? [];
        var parts = new List<BriefPart>();
        foreach (var id in taskIds.Union(PossibleIds(facts)))
        {
            if (Find(catalog, facts, id) is { } requirement)
            {
                var text = $"- {requirement.Id}: {requirement.Text}";
                var priority = taskIds.Contains(id) ? BriefPriority.TaskRequirement : BriefPriority.SessionRequirement;
                parts.Add(new BriefPart("Requirements", text, priority, requirement.File, requirement.Id));
            }
        }

        return parts;
    }

    /// <summary>The requirements that no task covers, or whose words changed after they were covered.</summary>
    public static List<BriefPart> NotBuilt(ProjectView project)
    {
        var unbuilt = new Traceability(project).All.FindAll(traced => traced.Tasks.Count == 0 || IsStale(traced));
        return unbuilt.ConvertAll(NotBuiltPart);
    }

    private static bool IsStale(TracedRequirement traced) => traced.Outdated.Count > 0;

    private static BriefPart NotBuiltPart(TracedRequirement traced)
    {
        var requirement = traced.Requirement;
        var staleMark = IsStale(traced) ? " (stale)" : "";
        return new BriefPart(
            "Requirements that are not built yet",
            $"- {requirement.Id}{staleMark}: {requirement.Text}",
            BriefPriority.UnbuiltRequirement,
            requirement.File,
            requirement.Id
        );
    }

    /// <summary>Of what the tasks cover and of the stub's words, those with a hyphen, as in FR-001.</summary>
    private static IEnumerable<string> PossibleIds(BriefFacts facts)
    {
        var covered = facts.Tasks?.Tasks.SelectMany(task => task.Covers) ?? [];
        var stubWords = facts.Stub?.File.Normalized.Value.Split(WordSeparators) ?? [];
        return covered.Concat(stubWords).Where(word => word.Contains('-', StringComparison.Ordinal));
    }

    private static Requirement? Find(RequirementCatalog catalog, BriefFacts facts, string id)
    {
        if (facts.Session is { } session)
        {
            return catalog.Resolve(session, id);
        }

        return catalog.Shared.Find(shared => shared.Key == RequirementCatalog.KeyOf(id));
    }
}
