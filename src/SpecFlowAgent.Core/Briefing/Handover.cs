using SpecFlowAgent.Core.Briefing.Handovers;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>
/// <c>spec handover</c>: all that a new agent or chat needs to carry on.
/// It comes from the files and git alone, so it works after a crash.
/// </summary>
internal static class Handover
{
    private const string SummaryGroup = "Summary";

    public static FittedText Build(ProjectStore store, int budget, bool isForChat)
    {
        var facts = new BriefFacts(store.Read(), store.Context);
        List<BriefPart> parts =
        [
            .. new ProjectParts(facts, store.Context).All(),
            .. new ProgressParts(facts, store.OpenWorkTree()).All(),
        ];
        return TokenBudget.Fit(parts, budget, (groups, leftOut) =>
        {
            var model = new TemplateModel
            {
                ["sections"] = HandoverHeadings.All.ConvertAll(heading => Section(heading, groups, parts)),
                ["for_chat"] = isForChat,
                ["task"] = facts.Task?.Id ?? "",
                ["left_out"] = leftOut,
            };
            return TemplateRenderer.Render(facts.Project.Files, "prompts/handover.md", model);
        });
    }

    /// <summary>One paragraph: the state, the task and the hard constraints.</summary>
    public static FittedText Short(ProjectStore store, int budget)
    {
        var facts = new BriefFacts(store.Read(), store.Context);
        var sentences = new List<string> { $"{facts.Project.State.ProjectName}.", WithoutBullets(facts.State()) };
        if (facts.Task is { } task)
        {
            sentences.Add($"The task is {task.Id}: {task.Text}.");
        }

        var constraints = facts.Memory.Where(item => item.Kind == MemoryKinds.Constraint);
        sentences.AddRange(constraints.Select(item => $"Constraint: {item.Text.TrimEnd('.')}."));

        var summary = new BriefPart(SummaryGroup, Words.CollapseWhitespace(string.Join(' ', sentences)));
        return TokenBudget.Fit([summary], budget, (groups, _) => groups[SummaryGroup] + "\n");
    }

    /// <summary>Every heading is printed, so one without text says why it has none.</summary>
    private static TemplateModel Section(string heading, Dictionary<string, string> groups, List<BriefPart> parts)
    {
        if (!groups.TryGetValue(heading, out var text))
        {
            var wasLeftOut = parts.Exists(part => part.Group == heading && part.Text.Length > 0);
            text = wasLeftOut ? "Left out; see below." : "Nothing is recorded.";
        }

        return new TemplateModel { ["title"] = heading, ["text"] = text };
    }

    private static string WithoutBullets(string list) =>
        list["- ".Length..].Replace("\n- ", " ", StringComparison.Ordinal);
}
