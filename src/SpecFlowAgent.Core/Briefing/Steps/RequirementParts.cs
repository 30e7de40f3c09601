using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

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

    /// <summary>The requirements that no task covers.</summary>
    public static List<BriefPart> NotBuilt(ProjectView project)
    {
        var unbuilt = new Traceability(project).All.FindAll(traced => traced.Tasks.Count == 0 && !traced.IsStale);
        return unbuilt.ConvertAll(NotBuiltPart);
    }

    /// <summary>Each stale one with its old words, and the tasks and tests that were built to them.</summary>
    public static List<BriefPart> Changed(ProjectView project, RunContext context)
    {
        var traceability = new Traceability(project);
        var stale = traceability.All.FindAll(traced => traced.IsStale);
        if (stale.Count == 0)
        {
            return [];
        }

        var scanner = new TestSourceScanner(new WorkTree(project.Root, context), project.Files);
        var testsByKey = scanner.ByRequirement(traceability.Requirements.Prefixes);
        return stale.ConvertAll(traced => ChangedPart(traced, traceability.TestsOf(traced.Requirement, testsByKey)));
    }

    private static BriefPart ChangedPart(TracedRequirement traced, List<TestDeclaration> tests)
    {
        var requirement = traced.Requirement;
        var oldText = traced.EarlierText
            ?? traced.Outdated[^1].RequirementAtTick?.Text
            ?? $"not on record; see `git log -p {requirement.File}`";
        var built = traced.Outdated.Select(task => $"{task.TaskId} in {task.Session.TasksPath}");
        var tasks = Words.CommaList(built.DefaultIfEmpty("code that no session wrote"));
        var testNames = tests.Select(test => $"{test.Name} ({test.File}:{test.Line})").DefaultIfEmpty("none names it");
        var text = $"""
            - {requirement.Id}
              - Was: {oldText}
              - Now: {requirement.Text}
              - Built to the old words: {tasks}
              - Tests: {Words.CommaList(testNames)}
            """;
        return new BriefPart(
            "Requirements that changed",
            text,
            BriefPriority.TaskRequirement,
            "`spec trace`",
            requirement.Id
        );
    }

    private static BriefPart NotBuiltPart(TracedRequirement traced)
    {
        var requirement = traced.Requirement;

        return new BriefPart(
            "Requirements that are not built yet",
            $"- {requirement.Id}: {requirement.Text}",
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
