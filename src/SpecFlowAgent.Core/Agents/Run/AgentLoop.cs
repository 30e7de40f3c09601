using System.Diagnostics;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>Drives an agent step by step, each in a fresh context. It believes the books, and nothing that the agent says.</summary>
internal sealed class AgentLoop(ProjectStore store, RunOptions options, Action<string> report)
{
    private const int MostStalls = 3;
    private const string UnacceptedName = "run/unaccepted.json";

    private readonly ProgressSnapshot first = new(store.Read());
    private readonly LocalFiles local = new(store.Root);
    private readonly List<RunStep> steps = [];
    private readonly HashSet<string> reached = [];
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private int stalls;

    private HeadlessAgent Agent => field ??= new(first.Project, store.Context, options);

    private TimeSpan? TimeLeft => options.TimeLimit - Stopwatch.GetElapsedTime(startedAt);

    private string Folder =>
        field ??=
            $"run/{Directory.GetDirectories(store.Root.FullPath(local.PathOf("run"))).Select(path => int.TryParse(Path.GetFileName(path), out var number) ? number : 0).DefaultIfEmpty().Max() + 1:000}";

    public RunPreview Preview()
    {
        var prompt = Stop(first, first, []) is { } ending
            ? throw SpecException.Refused(
                ending.Outcome,
                ending.Reason,
                ending.Fix ?? "There is nothing to run; `spec status` says how to go on."
            )
            : StepPrompt.For(first, store.Context, options, Agent.Permissions, 0);
        return new(Agent.CommandLine, Agent.Permissions, prompt.Role, prompt.Step, prompt.Text);
    }

    public RunResult Run()
    {
        using var only = TakeLock();
        var command = Agent.Prepare();
        report($"For this run alone, the agent may use: {string.Join("; ", Agent.Permissions)}");
        reached.UnionWith(first.Milestones);
        var now = first;
        var ending = Stop(now, now, []);
        while (ending is null)
        {
            var (before, denied) = (now, new List<string>());
            now = Step(before, command, denied);
            ending = Stop(before, now, denied);
            if (ending?.Outcome != "shortcut")
            {
                Commit(before, now);
            }
        }

        return new(
            ending.Outcome,
            ending.Reason,
            ending.Fix,
            Agent.Permissions,
            steps,
            ending.Fix is null ? null : WriteHandover(ending),
            now.Next
        );
    }

    private static string Gains(List<string> progress) => progress.Count > 0 ? Words.List(progress, 4) : "no progress";

    private FileStream TakeLock()
    {
        var path = local.Prepare("run/lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException)
        {
            throw SpecException.Refused(
                "already-running",
                "Another `spec run` is working on this project.",
                "Wait for it or end it, then run the command again."
            );
        }
    }

    private ProgressSnapshot Step(ProgressSnapshot before, ProcessRequest command, List<string> denied)
    {
        var prompt = StepPrompt.For(before, store.Context, options, Agent.Permissions, stalls);
        var (name, title) = (
            $"{Folder}/{steps.Count + 1:000}-{prompt.Step.ToName()}",
            $"Step {steps.Count + 1}, {prompt.Step.ToName()} ({prompt.Role})"
        );
        File.WriteAllText(local.Prepare($"{name}.prompt.md"), prompt.Text);
        (command.Variables["SPEC_RUN_STEP"], command.Variables["SPEC_RUN_ROLE"]) = (prompt.Step.ToName(), prompt.Role);
        report($"{title}: {before.Next.Reason}");
        var activity = "";
        int? exitCode;
        using (new Timer(_ => store.Context.Progress(activity), null, 0, 250))
        {
            using var output = new OutputLog(local.Prepare($"{name}.log"), line =>
            {
                denied.AddRange(Agent.DenialsIn(line));
                activity = HeadlessAgent.ActivityIn(line) is { Length: > 0 } doing
                    ? Words.Shorten(doing, 200)
                    : activity;
            });
            exitCode = ProcessRunner
                .Run(
                    store.Context,
                    command with
                    {
                        Input = prompt.Text,
                        TimeLimit =
                            TimeLeft < options.StepLimit
                                ? TimeSpan.FromTicks(Math.Max(0, TimeLeft.Value.Ticks))
                                : options.StepLimit,
                        OnLine = output.Add,
                    }
                )
                .RequireExitCode();
        }

        var now = new ProgressSnapshot(store.Read());
        var progress = now.Milestones.FindAll(reached.Add);
        // A new plan earns the builder another try, but only once until something is really ticked.
        progress.AddRange(
            prompt.Role == StepPrompt.Replanner
            && now.Plan != before.Plan
            && reached.Add($"replanned at {now.Milestones.Count}")
                ? ["replanned the stuck work"]
                : []
        );
        stalls = progress.Count > 0 ? 0 : stalls + 1;
        steps.Add(new(steps.Count + 1, prompt.Role, prompt.Step, progress, exitCode, local.PathOf($"{name}.log")));
        report(
            $"  {Gains(progress)}{exitCode switch { 0 => "", null => "; it ran out of time", var code => $"; it exited with {code}" }}"
        );
        return now;
    }

    private RunEnding? Stop(ProgressSnapshot before, ProgressSnapshot now, List<string> denied)
    {
        var blocked = now
            .Blocked.Except(now.Next.Step == WorkflowStep.Implement && now.Tasks?.Next is null ? [] : before.Blocked)
            .ToList();
        var finished = now.Project.Completed.Except(first.Project.Completed).ToList();
        return Unaccepted(before, now) is [_, ..] shortcuts
                ? new(
                    "shortcut",
                    $"The agent took a shortcut. {string.Join("; ", shortcuts)}.",
                    "Take it back (`spec task undo ID`, `spec session reopen`), or accept it with --accept-waivers."
                )
            : options.Until == "session" && finished.Count > 0 ? new("session", $"{finished[0]} is complete.")
            : options.Until == "phase"
            && now.Project.Phases.Find(phase =>
                phase.Status == Progress.Complete && finished.Exists(id => id.Phase == phase.Number)
            )
                is { } phase
                ? new("phase", $"Phase {phase.Number:00} is complete.")
            : now.Next.Step == WorkflowStep.Done ? new("done", "Every phase is complete.")
            : denied is [var what, ..]
                ? new(
                    "denied",
                    $"The agent was denied: {Words.List(denied.Distinct().Select(each => MarkdownText.Code(Words.Shorten(SecretScanner.Redact(each), 200))), 5)}.",
                    Agent.Cure(SecretScanner.Redact(what))
                )
            : blocked.Count > 0
                ? new(
                    "blocked",
                    $"A task waits for a person. {string.Join("; ", blocked)}",
                    "Do what it needs, run `spec task undo ID`, then run the command again."
                )
            : now.Next.NeedsPerson
                ? new(
                    "needs-person",
                    now.Next.Reason,
                    $"That is for you to decide: use /{now.Next.Step.ToName()} in your agent."
                )
            : stalls > 0 && steps[^1].ExitCode is 126 or 127
                ? new(
                    "agent-failed",
                    "The agent's command was not found, or is not executable.",
                    "Correct it, then run the command again."
                )
            : TimeLeft <= TimeSpan.Zero ? new("time-limit", "The time is up.")
            : stalls >= MostStalls
                ? new(
                    "no-progress",
                    $"Three steps in a row made no progress. {now.Next.Reason}",
                    $"Read {steps[^1].Log}, mend the task or the agent's set-up, then run the command again."
                )
            : steps.Count >= options.MaxSteps ? new("max-steps", $"It has taken {Words.Count(steps.Count, "step")}.")
            : null;
    }

    /// <summary>The agent's shortcuts that still stand. They are remembered, so that running again does not accept them in silence.</summary>
    private List<string> Unaccepted(ProgressSnapshot before, ProgressSnapshot now)
    {
        var earlier = local.Load(UnacceptedName, EvidenceJsonContext.Default.ListString) ?? [];
        List<string> standing = options.AcceptWaivers
            ? []
            : [.. now.Shortcuts.Where(shortcut => earlier.Contains(shortcut) || !before.Shortcuts.Contains(shortcut))];
        if (!store.Context.DryRun)
        {
            local.Save(UnacceptedName, standing, EvidenceJsonContext.Default.ListString);
        }

        return
        [
            .. standing,
            .. options.AcceptWaivers
                ? []
                : before.Gates.Except(now.Gates).Select(gate => $"The gate '{gate}' was changed or removed"),
        ];
    }

    /// <summary>The run commits, not the agent, which therefore needs no right to write to git.</summary>
    private void Commit(ProgressSnapshot before, ProgressSnapshot now)
    {
        if (
            options.Commit
            && now.Project.Completed.Except(before.Project.Completed).LastOrDefault() is { } id
            && store.OpenWorkTree().Git.IsRepository
            && SessionCommit.Make(store, id, []) is { Files.Count: > 0 } commit
        )
        {
            report($"  committed {commit.Hash?[..7]}: {commit.Subject}");
        }
    }

    private string WriteHandover(RunEnding ending)
    {
        var text = TemplateRenderer.Render(
            first.Project.Files,
            "prompts/run/stopped.md",
            new()
            {
                ["reason"] = SecretScanner.Redact(ending.Reason),
                ["fix"] = ending.Fix,
                ["steps"] = steps
                    .TakeLast(10)
                    .Select(step => $"{step.Step.ToName()} ({step.Role}): {Gains(step.Progress)}; see {step.Log}")
                    .ToList(),
                ["output"] = steps is [.., { ExitCode: not 0 } last]
                    ? Transcript.Quote(
                        SecretScanner.Redact(
                            string.Join('\n', StepPrompt.Tail(first.Project.Files.TryReadText(last.Log), 8))
                        )
                    )
                    : "",
                ["handover"] = Handover.Of(store, TokenBudget.Default, isForChat: false).Text,
            }
        );
        File.WriteAllText(local.Prepare("run/handover.md"), text);
        return text;
    }
}
