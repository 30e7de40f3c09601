using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>All that a fresh agent is told for one step: its role, the skill and the brief.</summary>
internal sealed record StepPrompt(string Role, WorkflowStep Step, string Text)
{
    public const string Replanner = "replanner";

    private const int OutputLines = 60;

    /// <param name="now">The books.</param>
    /// <param name="context">The surroundings.</param>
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
        var (project, step, facts) = (now.Project, now.Next.Step, new BriefFacts(now.Project, context));
        var failure = facts.LastFailure();
        var role = step switch
        {
            WorkflowStep.Implement or WorkflowStep.Validate when stalls >= 2 => Replanner,
            WorkflowStep.PlanSession or WorkflowStep.PhaseBuild => "planner",
            WorkflowStep.Validate when failure.Length == 0 => "reviewer",
            _ => "builder",
        };

        var model = new TemplateModel
        {
            ["task"] = facts.Task is { } task ? SecretScanner.Redact(BriefFacts.InFull(task)) : "",
            ["tasks_file"] = now.Session?.TasksPath ?? "",
        };
        return new(
            role,
            step,
            TemplateRenderer.Render(
                project.Files,
                "prompts/run/step.md",
                new()
                {
                    ["step"] = step.ToName(),
                    ["role"] = TemplateRenderer.Render(project.Files, $"prompts/run/{role}.md", model).Trim(),
                    ["permissions"] = options.Command is null ? permissions : [],
                    ["may_waive"] = options.AcceptWaivers,
                    ["stalls"] = stalls,
                    ["skill"] = role == Replanner ? "" : WithoutCommit(SkillText(project, context, step.ToName())),
                    ["brief"] = WithoutCommit(Brief.Of(project, context, step, TokenBudget.Default).Text.Trim()),
                    ["output"] =
                        failure.Length == 0 || now.Session is null
                            ? ""
                            : Transcript.Quote(
                                SecretScanner.Redact(FailedOutput(project, new EvidenceLog(now.Session)))
                            ),
                }
            )
        );
    }

    public static IEnumerable<string> Tail(string? text, int lines) =>
        SourceText
            .WithLf(text ?? "")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .TakeLast(lines)
            .Select(line => Words.Shorten(line, 300));

    private static string WithoutCommit(string text) =>
        text.Replace("spec session complete --commit", "spec session complete", StringComparison.Ordinal);

    /// <summary>The project's own copy if it has one, since the user may have edited it.</summary>
    private static string SkillText(ProjectView project, RunContext context, string step)
    {
        var folder = new AgentInstaller(project.Files, context).SkillFolder;
        if (project.Files.Read($"{folder}/{step}/SKILL.md") is { } installed)
        {
            return Skill.Parse(step, installed.Text).LinkedTo(folder);
        }

        var local = new LocalFiles(project.Root);
        foreach (var path in context.DryRun ? [] : EmbeddedFiles.List($"skills/{step}"))
        {
            File.WriteAllText(local.Prepare($"run/skills/{step}/{path}"), EmbeddedFiles.Read($"skills/{step}/{path}"));
        }

        return Skill.Named(step).LinkedTo(local.PathOf("run/skills"));
    }

    private static string FailedOutput(ProjectView project, EvidenceLog log)
    {
        var last = log.Receipts.FindLast(receipt => receipt.Kind is ReceiptKind.Validation or ReceiptKind.Refusal);
        var logs = project.Files.FilesIn(new LocalFiles(project.Root).PathOf("logs"));
        var failed = (last?.Runs ?? [])
            .Where(run => !run.Passed)
            .Select(run =>
                (
                    run.Command,
                    Log: last?.Kind == ReceiptKind.Validation
                        ? logs.Find(path => ProjectPath.NameOf(path) == $"{AsciiText.Slug($"gate-{run.Name}")}.log")
                        : logs.MaxBy(path => File.GetLastWriteTimeUtc(project.Root.FullPath(path)))
                )
            );
        return string.Join(
            "\n\n",
            failed.Select(run =>
                string.Join(
                    '\n',
                    [
                        $"$ {run.Command}",
                        .. Tail(run.Log is null ? null : project.Files.TryReadText(run.Log), OutputLines),
                    ]
                )
            )
        );
    }
}
