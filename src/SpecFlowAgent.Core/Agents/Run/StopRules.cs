using SpecFlowAgent.Core.Agents.Run.Headless;
using SpecFlowAgent.Core.Agents.Run.Snapshots;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>Decides whether a run stops, and why. It changes nothing.</summary>
internal sealed class StopRules(RunOptions options, HeadlessAgent agent, AgentCommand command)
{
    private const int MaxStalls = 3;
    private const int MaxListedDenials = 5;
    private const int MaxDenialLength = 200;

    /// <summary>The first reason that applies; null if the run goes on.</summary>
    public RunEnding? FindEnding(RunState state) =>
        TookShortcut(state)
        ?? CompletedSession(state)
        ?? CompletedPhase(state)
        ?? CompletedPlan(state)
        ?? WasDeniedSockets(state)
        ?? WasDenied(state)
        ?? IsBlocked(state)
        ?? NeedsPerson(state)
        ?? CouldNotStart(state)
        ?? RanOutOfTime(state)
        ?? MadeNoProgress(state)
        ?? RanOutOfSteps(state);

    private RunEnding? TookShortcut(RunState state)
    {
        var shortcuts = state.Unaccepted.ToList();
        if (!options.AcceptWaivers)
        {
            var changedGates = state.Before.Gates.Except(state.Now.Gates);
            shortcuts.AddRange(changedGates.Select(gate => new Shortcut.ChangedGate(gate)));
        }

        if (shortcuts.Count == 0)
        {
            return null;
        }

        var descriptions = string.Join("; ", shortcuts.Select(shortcut => shortcut.Description));
        return new RunEnding(
            RunOutcome.Shortcut,
            $"The agent took a shortcut. {descriptions}.",
            "Take it back (`spec task undo ID`, `spec session reopen`), or accept it with --accept-waivers."
        );
    }

    private RunEnding? CompletedSession(RunState state)
    {
        if (options.Until != RunUntil.Session || state.Now.SessionsCompletedSince(state.Start) is not [var session, ..])
        {
            return null;
        }

        return new RunEnding(RunOutcome.SessionComplete, $"{session} is complete.");
    }

    private RunEnding? CompletedPhase(RunState state)
    {
        if (options.Until != RunUntil.Phase)
        {
            return null;
        }

        var sessions = state.Now.SessionsCompletedSince(state.Start);
        var completed = state.Now.Project.Phases.Find(phase =>
            phase.Status == Progress.Complete && sessions.Exists(session => session.Phase == phase.Number)
        );
        if (completed is null)
        {
            return null;
        }

        return new RunEnding(RunOutcome.PhaseComplete, $"Phase {completed.Number:00} is complete.");
    }

    private static RunEnding? CompletedPlan(RunState state)
    {
        if (state.Now.Next.Step != WorkflowStep.Done)
        {
            return null;
        }

        return new RunEnding(RunOutcome.Done, "Every phase is complete.");
    }

    private RunEnding? WasDeniedSockets(RunState state)
    {
        if (state.LastExit is not { } exit || options.SkipPermissions)
        {
            return null;
        }

        if (exit.WasDeniedSockets)
        {
            const string Reason = "A command failed, since the agent's sandbox denies local sockets.";
            return new RunEnding(RunOutcome.Denied, Reason, agent.HintForSockets);
        }

        // With such a gate the session can never be validated, so further tries would only cost tokens.
        var isBuilding = state.Steps[^1].Step is WorkflowStep.Implement or WorkflowStep.Validate;
        var isFruitless = isBuilding && state.Stalls > 0 && exit.ExitCode == 0;
        if (isFruitless && command.CannotRunDotNetTest)
        {
            const string Reason =
                "The agent's sandbox denies local sockets, and the gate with `dotnet test` needs them.";
            return new RunEnding(RunOutcome.Denied, $"The step made no progress. {Reason}", agent.HintForSockets);
        }

        return null;
    }

    private RunEnding? WasDenied(RunState state)
    {
        if (state.LastExit is not { Denials.Count: > 0 } exit)
        {
            return null;
        }

        var denials = Words.CommaList(exit.Denials.Distinct().Select(QuoteDenial), MaxListedDenials);
        var hint = agent.HintForDenial(SecretScanner.Redact(exit.Denials[0]));
        return new RunEnding(RunOutcome.Denied, $"The agent was denied: {denials}.", hint);
    }

    /// <summary>A task that was blocked before the last step only stops the run once no other is left to do.</summary>
    private static RunEnding? IsBlocked(RunState state)
    {
        var now = state.Now;
        var hasNoTaskLeft = now.Next.Step == WorkflowStep.Implement && now.Tasks?.Next is null;
        var mustBeConfirmed = now.Blocked.Exists(task => task.NeedsConfirmation && task.Id == now.Tasks?.Next?.Id);
        var blocked =
            hasNoTaskLeft || mustBeConfirmed ? now.Blocked.Distinct() : now.Blocked.Except(state.Before.Blocked);
        var descriptions = blocked.Select(task => $"{task.Id}: {task.Reason}").ToList();
        if (descriptions.Count == 0)
        {
            return null;
        }

        return new RunEnding(
            RunOutcome.Blocked,
            $"A task waits for a person. {string.Join("; ", descriptions)}",
            mustBeConfirmed
                ? "Look, run `spec task confirm ID`, then run the command again."
                : "Do what it needs, run `spec task undo ID`, then run the command again."
        );
    }

    private static RunEnding? NeedsPerson(RunState state)
    {
        var next = state.Now.Next;
        if (!next.NeedsPerson)
        {
            return null;
        }

        var fix = $"That is for you to decide: use /{next.Step.ToName()} in your agent.";
        return new RunEnding(RunOutcome.NeedsPerson, next.Reason, fix);
    }

    private RunEnding? CouldNotStart(RunState state)
    {
        if (state.Stalls == 0 || !command.WasNotFound(state.LastExit?.ExitCode))
        {
            return null;
        }

        return new RunEnding(
            RunOutcome.AgentFailed,
            "The agent's command was not found, or is not executable.",
            "Correct it, then run the command again."
        );
    }

    private static RunEnding? RanOutOfTime(RunState state)
    {
        if (state.TimeLeft is null || state.TimeLeft > TimeSpan.Zero)
        {
            return null;
        }

        return new RunEnding(RunOutcome.TimeLimit, "The time is up.");
    }

    private static RunEnding? MadeNoProgress(RunState state)
    {
        if (state.Stalls < MaxStalls)
        {
            return null;
        }

        return new RunEnding(
            RunOutcome.NoProgress,
            $"Three steps in a row made no progress. {state.Now.Next.Reason}",
            $"Read {state.Steps[^1].Log}, mend the task or the agent's set-up, then run the command again."
        );
    }

    private RunEnding? RanOutOfSteps(RunState state)
    {
        if (options.MaxSteps is null || state.Steps.Count < options.MaxSteps)
        {
            return null;
        }

        return new RunEnding(RunOutcome.MaxSteps, $"It has taken {Words.Quantity(state.Steps.Count, "step")}.");
    }

    private static string QuoteDenial(string denial) =>
        MarkdownText.InlineCode(Words.Truncate(SecretScanner.Redact(denial), MaxDenialLength));
}
