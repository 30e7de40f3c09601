using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Agents.Run.Snapshots;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>All that a fresh agent is told for one step: its role, the skill and the brief.</summary>
internal sealed record StepPrompt(StepRole Role, WorkflowStep Step, string Text)
{
    private const int StallsBeforeReplanning = 2;

    /// <param name="now">The project as it stands.</param>
    /// <param name="context">The run's context.</param>
    /// <param name="options">The run's options.</param>
    /// <param name="permissions">What the agent was granted.</param>
    /// <param name="stalls">How many steps in a row have made no progress.</param>
    public static StepPrompt For(
        ProgressSnapshot now,
        RunContext context,
        RunOptions options,
        List<string> permissions,
        int stalls
    )
    {
        var project = now.Project;
        var step = now.Next.Step;
        var facts = new BriefFacts(project, context);
        var hasFailure = facts.LastFailure().Length > 0;
        var role = ChooseRole(step, hasFailure, stalls);
        var roleText = RenderRole(role, now, facts);
        var skill = role == StepRole.Replanner ? "" : ReadSkill(project, context, step.ToName());
        var brief = Brief.Build(project, context, step).Text.Trim();

        // What a --command may do is not up to spec, so it is told of no limits.
        var limits = options.Command is null ? permissions : [];
        var model = new TemplateModel
        {
            ["step"] = step.ToName(),
            ["role"] = roleText,
            ["permissions"] = limits,
            ["may_waive"] = options.AcceptWaivers,
            ["stalls"] = stalls,
            ["skill"] = WithoutCommit(skill),
            ["brief"] = WithoutCommit(brief),
            ["output"] = hasFailure ? QuoteFailure(now) : "",
        };
        return new StepPrompt(role, step, TemplateRenderer.Render(project.Files, "prompts/run/step.md", model));
    }

    private static StepRole ChooseRole(WorkflowStep step, bool hasFailure, int stalls) =>
        step switch
        {
            WorkflowStep.Implement or WorkflowStep.Validate when stalls >= StallsBeforeReplanning => StepRole.Replanner,
            WorkflowStep.PlanSession or WorkflowStep.PhaseBuild => StepRole.Planner,
            WorkflowStep.Validate when !hasFailure => StepRole.Reviewer,
            _ => StepRole.Builder,
        };

    private static string RenderRole(StepRole role, ProgressSnapshot now, BriefFacts facts)
    {
        var model = new TemplateModel
        {
            ["task"] = facts.Task is { } task ? SecretScanner.Redact(TaskBullet.Full(task)) : "",
            ["tasks_file"] = now.Session?.TasksPath ?? "",
        };
        return TemplateRenderer.Render(now.Project.Files, $"prompts/run/{role.ToName()}.md", model).Trim();
    }

    private static string QuoteFailure(ProgressSnapshot now)
    {
        if (now.Session is null)
        {
            return "";
        }

        var output = FailureOutput.For(now.Project, new EvidenceLog(now.Session));
        return Transcript.Quote(SecretScanner.Redact(output));
    }

    /// <summary>The run commits, not the agent.</summary>
    private static string WithoutCommit(string text) =>
        text.Replace("spec session complete --commit", "spec session complete", StringComparison.Ordinal);

    /// <summary>The project's own copy if it has one, since the user may have edited it.</summary>
    private static string ReadSkill(ProjectView project, RunContext context, string name)
    {
        var folder = new AgentInstaller(project.Files, context).SkillFolder;
        if (project.Files.Read($"{folder}/{name}/SKILL.md") is { } installed)
        {
            return Skill.Parse(name, installed.Text).BodyWithLinksInto(folder);
        }

        var local = new LocalFiles(project.Root);
        if (!context.DryRun)
        {
            ExtractSkill(local, name);
        }

        return Skill.Load(name).BodyWithLinksInto(local.PathOf("run/skills"));
    }

    /// <summary>Writes out a built-in skill's files, so that the agent can follow its links.</summary>
    private static void ExtractSkill(LocalFiles local, string name)
    {
        foreach (var path in EmbeddedFiles.List($"skills/{name}"))
        {
            File.WriteAllText(
                local.PrepareForWrite($"run/skills/{name}/{path}"),
                EmbeddedFiles.Read($"skills/{name}/{path}")
            );
        }
    }
}
