using System.Diagnostics;
using SpecFlowAgent.Core.Agents.Run.Headless;
using SpecFlowAgent.Core.Agents.Run.Snapshots;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>
/// Drives an agent step by step, each in a fresh context. It believes the receipts and the state, and nothing that
/// the agent says.
/// </summary>
/// <param name="store">The project.</param>
/// <param name="options">How to run.</param>
/// <param name="report">Takes a line for the person who is watching.</param>
internal sealed class AgentLoop(ProjectStore store, RunOptions options, Action<string> report)
{
    private const int ShortHashLength = 7;

    private readonly ProgressSnapshot start = new(store.Read());
    private readonly HeadlessAgent agent = HeadlessAgent.Create(options.Agent);
    private readonly LocalFiles local = new(store.Root);
    private readonly List<RunStep> steps = [];
    private readonly HashSet<Milestone> reached = [];
    private readonly long startedAt = Stopwatch.GetTimestamp();

    /// <summary>How many steps in a row have made no progress.</summary>
    private int stalls;

    private AgentCommand Command => field ??= new AgentCommand(start.Project, store.Context, options, agent);

    private TimeSpan? TimeLeft => options.TimeLimit - Stopwatch.GetElapsedTime(startedAt);

    /// <summary>Called before each step. It may wait for other work.</summary>
    public Action<ProgressSnapshot> BeforeStep { get; init; } = _ => { };

    public RunPreview Preview()
    {
        if (CheckForEnding(start, start, exit: null) is { } ending)
        {
            var fix = ending.Fix ?? "There is nothing to run; `spec status` says how to go on.";
            throw SpecException.Refused(ending.Outcome.ToName(), ending.Reason, fix);
        }

        var prompt = BuildPrompt(start);
        return new RunPreview(Command.CommandLine, Command.Permissions, prompt.Role, prompt.Step, prompt.Text);
    }

    public RunResult Run()
    {
        using var runLock = TakeLock(local);
        var runner = new StepRunner(store, agent, Command.Prepare());
        report($"For this run alone, the agent may use: {string.Join("; ", Command.Permissions)}");
        reached.UnionWith(start.Milestones);

        var now = start;
        var ending = CheckForEnding(start, start, exit: null);
        while (ending is null)
        {
            var before = now;
            BeforeStep(before);
            var prompt = BuildPrompt(before);
            var exit = RunAgent(runner, prompt, before.Next);
            now = new ProgressSnapshot(store.Read());
            RecordStep(prompt, exit, RecordMilestones(prompt.Role, before, now));
            ending = CheckForEnding(before, now, exit);
            if (options.Commit && ending?.Outcome != RunOutcome.Shortcut)
            {
                CommitCompletedSession(before, now);
            }
        }

        var handover = ending.Fix is null ? null : RunHandover.Write(store, start.Project.Files, ending, steps);
        return new RunResult(ending.Outcome, ending.Reason, ending.Fix, Command.Permissions, steps, handover, now.Next)
        {
            Reviews = now.ReviewsSince(start),
        };
    }

    public static FileStream TakeLock(LocalFiles local)
    {
        var path = local.PrepareForWrite("run/lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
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

    private StepPrompt BuildPrompt(ProgressSnapshot now) =>
        StepPrompt.For(now, store.Context, options, Command.Permissions, stalls);

    private AgentExit RunAgent(StepRunner runner, StepPrompt prompt, NextStep next)
    {
        var number = steps.Count + 1;
        runner.SavePrompt(number, prompt);
        report($"Step {number}, {prompt.Step.ToName()} ({prompt.Role.ToName()}): {next.Reason}");
        return runner.Run(number, prompt, TimeForStep());
    }

    private TimeSpan TimeForStep()
    {
        if (TimeLeft is { } left && left < options.StepLimit)
        {
            return left > TimeSpan.Zero ? left : TimeSpan.Zero;
        }

        return options.StepLimit;
    }

    /// <returns>The milestones that the run had not reached before.</returns>
    private List<Milestone> RecordMilestones(StepRole role, ProgressSnapshot before, ProgressSnapshot now)
    {
        var milestones = now.Milestones.ToList();

        // A new plan earns the builder another try, but only once until something is really ticked.
        if (role == StepRole.Replanner && now.OpenWork != before.OpenWork)
        {
            milestones.Add(new Milestone.Replanned(now.Milestones.Count));
        }

        var gained = milestones.Where(milestone => !reached.Contains(milestone)).Distinct().ToList();
        reached.UnionWith(gained);
        return gained;
    }

    private void RecordStep(StepPrompt prompt, AgentExit exit, List<Milestone> gained)
    {
        stalls = gained.Count > 0 ? 0 : stalls + 1;
        var progress = gained.ConvertAll(milestone => milestone.Description);
        var step = new RunStep(steps.Count + 1, prompt.Role, prompt.Step, progress, exit.ExitCode, exit.LogPath);
        steps.Add(step);

        var failure = exit.ExitCode switch
        {
            0 => "",
            null => "; it ran out of time",
            _ => $"; it exited with {exit.ExitCode}",
        };
        report($"  {step.DescribeProgress()}{failure}");
    }

    /// <summary>Saves the shortcuts that still stand, then asks the rules whether to stop.</summary>
    private RunEnding? CheckForEnding(ProgressSnapshot before, ProgressSnapshot now, AgentExit? exit)
    {
        var unaccepted = new List<Shortcut>();
        if (!options.AcceptWaivers)
        {
            unaccepted.AddRange(UnacceptedShortcuts.Find(local, before, now));
        }

        if (!store.Context.DryRun)
        {
            UnacceptedShortcuts.Save(local, unaccepted);
        }

        var state = new RunState
        {
            Start = start,
            Before = before,
            Now = now,
            Unaccepted = unaccepted,
            LastExit = exit,
            Steps = steps,
            Stalls = stalls,
            TimeLeft = TimeLeft,
        };
        return new StopRules(options, agent, Command).FindEnding(state);
    }

    /// <summary>The run commits, not the agent, which therefore needs no right to write to git.</summary>
    private void CommitCompletedSession(ProgressSnapshot before, ProgressSnapshot now)
    {
        var session = now.SessionsCompletedSince(before).LastOrDefault();
        if (session is null || !store.OpenWorkTree().Git.IsRepository)
        {
            return;
        }

        var commit = WorkCommitter.Commit(store, session, []);
        if (commit.Hash is { } hash)
        {
            report($"  committed {hash[..ShortHashLength]}: {commit.Subject}");
        }

        foreach (var warning in commit.Warnings)
        {
            report($"  {warning}");
        }
    }
}
