using SpecFlowAgent.Core.Briefing.Steps;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>What <c>spec brief</c> returns: what an agent needs for one step, within a number of tokens.</summary>
internal sealed record Brief(WorkflowStep Step, string Text, int Budget, List<Omission> LeftOut, NextStep Next)
{
    /// <param name="project">The project.</param>
    /// <param name="context">The process, for the user's own memory and for finding the gates.</param>
    /// <param name="asked">The step, or null for the next one.</param>
    /// <param name="budget">The most tokens that the text may have.</param>
    public static Brief Build(ProjectView project, RunContext context, WorkflowStep? asked, int budget)
    {
        var facts = new BriefFacts(project, context);
        var step = asked ?? facts.Next.Step;
        List<BriefPart> parts =
        [
            new("State", facts.State()),
            .. new WorkParts(facts, context).For(step),
            new("Last failure", facts.LastFailure(), BriefPriority.LastFailure, facts.Session?.EvidencePath ?? ""),
            .. facts.Constraints(),
            .. new BackgroundParts(facts, step).All(),
        ];
        var fitted = TokenBudget.Fit(parts, budget, (groups, leftOut) => Render(project, step, groups, leftOut));
        return new Brief(step, fitted.Text, budget, fitted.LeftOut, facts.Next);
    }

    private static string Render(
        ProjectView project,
        WorkflowStep step,
        Dictionary<string, string> groups,
        string leftOut
    )
    {
        var sections = groups.Select(group => new TemplateModel { ["title"] = group.Key, ["text"] = group.Value });
        var model = new TemplateModel
        {
            ["project"] = SecretScanner.Redact(Words.ToSingleLine(project.State.ProjectName)),
            ["step"] = step.ToName(),
            ["sections"] = sections.ToList(),
            ["left_out"] = leftOut,
            ["spec_dir"] = project.Root.SpecDir,
        };
        return TemplateRenderer.Render(project.Files, "prompts/brief.md", model);
    }
}
