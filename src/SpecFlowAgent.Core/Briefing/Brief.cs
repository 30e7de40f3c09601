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
    /// <param name="maxTokens">The most tokens that the text may have; null for the step's usual number.</param>
    public static Brief Build(ProjectView project, RunContext context, WorkflowStep? asked, int? maxTokens = null)
    {
        var facts = new BriefFacts(project, context);
        var step = asked ?? facts.Next.Step;
        var budget = maxTokens ?? (step == WorkflowStep.PlanSession ? TokenBudget.DefaultToPlan : TokenBudget.Default);
        List<BriefPart> work =
        [
            new("State", facts.State()),
            .. new WorkParts(facts, context).For(step),
            new("Last failure", facts.LastFailure(), BriefPriority.LastFailure, facts.Session?.EvidencePath ?? ""),
        ];
        var parts = work.Concat(new BackgroundParts(facts, step).Beside(work));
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
